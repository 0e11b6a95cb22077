import type { Table } from "../table";
import { roleOfCoupleHeading, roleOfHeading, sideNamed } from "./headings";
import { recogniseCouples, recogniseSide } from "./recognise";
import type { Kind } from "./roles";

/** What a table seems to hold: by its sheet's name, then by its headings, then by its file's name. */
export function guessKind(table: Table): Kind | undefined {
  const [byHeadings, byFile] = [kindByHeadings(table), kindNamed(table.file)];
  // A master ranking has the headings of a table of applicants.
  const master = byFile === "ranking" && byHeadings !== "programs" && table.sheet === undefined;
  return kindNamed(table.sheet ?? "") ?? (master ? byFile : (byHeadings ?? byFile));
}

function kindNamed(name: string): Kind | undefined {
  if (/couple|pairs/i.test(name)) return "couples";
  if (/master.?(rank|list|order)|^master(\.|$)|merit/i.test(name)) return "ranking";
  return sideNamed(name) ?? (roleOfHeading(name, "programs") === "positions" ? "programs" : undefined);
}

function kindByHeadings(whole: Table): Kind | undefined {
  const table = { ...whole, rows: whole.rows.slice(0, 60) };
  const pairs = recogniseCouples(table).headings.map(roleOfCoupleHeading);
  if (pairs.includes("partner2") && pairs.includes("program2")) return "couples";
  const programs = recogniseSide(table, "programs");
  if (programs.roles.some((role) => ["positions", "directorEmail"].includes(role))) return "programs";
  const applicants = recogniseSide(table, "applicants");
  const headings = applicants.headerRow >= 0 ? applicants.headings : programs.headings;
  const named = headings.filter((heading) => roleOfHeading(heading, "applicants") !== "choice").map(sideNamed);
  return named.find(Boolean) ?? (applicants.roles.includes("email") ? "applicants" : undefined);
}
