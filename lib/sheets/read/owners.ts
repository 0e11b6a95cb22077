import { nounFor, type Side } from "../layout/roles";
import { quote } from "../problems";
import { fold } from "../text";
import type { Directory } from "./directory";
import type { Sheet } from "./sheet";

/** The rows of one sheet that are about one applicant or program. */
export type Owner = {
  id: string;
  label: string;
  rows: number[];
  /** The name cell only pointed at them. */ referred: boolean;
};

type Group = { id: string; name: string; email: string; institution: string; rows: number[] };

const TOTAL = /^((grand |sub-?)?totals?|sum|average):?$/i;

/** Works out whom each row is about: someone in `existing`, or someone new, who is given an id. */
export function findOwners(sheet: Sheet, side: Side, existing: Directory, mayAdd: boolean): Owner[] {
  const groups = groupRows(sheet, side);
  const namesakes = new Map<string, number>();
  for (const { name } of groups) namesakes.set(fold(name), (namesakes.get(fold(name)) ?? 0) + 1);

  const owners = new Map<string, Owner>();
  for (const group of groups) {
    const { name, email, institution, rows } = group;
    const placed = side === "programs" && institution ? `${name}, ${institution}` : name;
    const reference = group.id || email || placed;
    const at = { row: rows[0], column: sheet.column(group.id ? "id" : email ? "email" : "name") };
    if (rows[0] === sheet.layout.body.at(-1) && !email && !(group.id && name) && TOTAL.test(group.id || name)) {
      sheet.report(at, "This looks like a row of totals. Remove it, or if that is really a name, move the row up.");
      continue;
    }
    const all = existing.fits(reference);
    // In a roster, a new id that happens to be someone's name is still new.
    const fits = group.id && mayAdd ? all.filter(({ id }) => fold(id) === fold(group.id)) : all;
    const namesake = group.id || fits.length > 0 || !name ? [] : existing.fits(name);
    const unaddressed = namesake.length === 1 && !(side === "applicants" ? namesake[0].email : namesake[0].institution);
    const found = fits.length === 1 ? fits[0] : unaddressed ? namesake[0] : undefined;
    if (!found && (fits.length > 1 || !mayAdd)) {
      sheet.report(at, () => existing.explain(reference));
      continue;
    }
    if (!found && side === "applicants" && namesake.length > 0) {
      const message = `${quote(name)} is on the roster with another email. Add an ID column: ${quote(namesake[0].id)} for the same person, or a new ID for a namesake.`;
      sheet.report(at, message);
      continue;
    }
    const nameServes = name && namesakes.get(fold(name)) === 1 && namesake.length === 0;
    const id = found?.id ?? (group.id || (nameServes ? name : reference));
    const owner = owners.get(id);
    if (owner) for (const row of rows) owner.rows.push(row);
    else owners.set(id, { id, label: found?.name ?? (name || id), rows, referred: !!found && !group.id && !email });
  }
  return [...owners.values()];
}

function groupRows(sheet: Sheet, side: Side): Group[] {
  const groups = new Map<string, Group>();
  const unaddressed: Group[] = [];
  let last: Group | undefined;
  for (const row of sheet.layout.body) {
    const [id, name, email] = [sheet.value(row, "id"), sheet.name(row), sheet.value(row, "email")];
    const institution = sheet.value(row, "institution");
    if (!id && !name && !email) {
      const column = [sheet.column("id"), sheet.column("name"), sheet.column("email")].find((each) => each >= 0);
      const used = sheet.layout.table.rows[row].some((cell, at) => cell && sheet.layout.roles[at] !== "ignore");
      if (used) sheet.report({ row, column }, `This row names no ${nounFor(side)}. Fill that in, or remove the row.`);
      continue;
    }
    if (!id && sheet.has("id")) {
      sheet.report({ row, column: sheet.column("id"), owner: name || email }, "The ID is missing. Fill it in.");
    }
    if (last && last.id === id && last.name === name && last.email === email && last.institution === institution) {
      last.rows.push(row);
      continue;
    }
    const key = id ? `id ${id}` : email ? `email ${email}` : `name ${name}\0${side === "programs" ? institution : ""}`;
    last = groups.get(fold(key));
    if (last) last.rows.push(row);
    else {
      groups.set(fold(key), (last = { id, name, email, institution, rows: [row] }));
      if (!id && !email && sheet.has("email")) unaddressed.push(last);
    }
  }
  return joinUnaddressed([...groups.values()], new Set(unaddressed));
}

/** Where the email is on only some of a person's rows, the rest are theirs too, if nobody else has that name. */
function joinUnaddressed(groups: Group[], unaddressed: Set<Group>): Group[] {
  const byName = new Map<string, Group | null>();
  for (const group of groups) {
    if (!unaddressed.has(group)) byName.set(fold(group.name), byName.has(fold(group.name)) ? null : group);
  }
  return groups.filter((group) => {
    const same = unaddressed.has(group) && byName.get(fold(group.name));
    if (same) same.rows = [...same.rows, ...group.rows].sort((a, b) => a - b);
    return !same;
  });
}
