import { quote } from "./market/problems";
import type { Reversion } from "./types";

/** A program without types, or a type. */
export type Donor = { id: string; revertsTo?: Reversion[] };

export type ReversionProblem = {
  code: "unknown" | "self" | "repeated" | "bad-max" | "missing-max" | "branching-ring";
  donor: string;
  /** The place in the donor's `revertsTo`. */
  index: number;
  receiver: string;
  /** The rest of a sentence whose subject is the donor. */
  detail: string;
};

/** Every way in which these reversions break the rules. List each receiver too, even if it gives nothing. */
export function checkReversions(donors: readonly Donor[]): ReversionProblem[] {
  const links = new Map(donors.map(({ id, revertsTo = [] }) => [id, revertsTo]));
  const suspects = onOrAfterRings(links);
  const problems: ReversionProblem[] = [];
  for (const { id: donor, revertsTo } of donors) {
    if (!revertsTo) continue;
    const seen = new Set<string>();
    const branches = new Set(revertsTo.map(({ program }) => program).filter((id) => id !== donor)).size > 1;
    revertsTo.forEach(({ program: receiver, max }, index) => {
      const refuse = (code: ReversionProblem["code"], rest: string): void => {
        problems.push({ code, donor, index, receiver, detail: `reverts to ${quote(receiver)}${rest}` });
      };
      if (typeof receiver !== "string") refuse("unknown", `. Write each reversion as { "program": "its id" }.`);
      else if (!links.has(receiver)) refuse("unknown", ", but no program or type has that id.");
      else if (receiver === donor) refuse("self", ", which is itself. Name another receiver.");
      else if (seen.has(receiver)) refuse("repeated", " twice. Name each receiver once.");
      else if (branches && suspects.has(donor) && reaches(links, receiver, donor)) {
        refuse("branching-ring", ", which closes a ring. Each program on a ring must have exactly one receiver.");
      }
      seen.add(receiver);

      if (max === undefined) {
        if (index < revertsTo.length - 1)
          refuse("missing-max", ` with no "max". Only the last receiver may have none.`);
      } else if (!Number.isInteger(max) || max < 1) {
        refuse("bad-max", ` with a "max" of ${quote(max)}. It must be a whole number from 1 up.`);
      }
    });
  }
  return problems;
}

/** What is left after peeling away, again and again, whoever has no donor. Only these are worth a search. */
function onOrAfterRings(links: Map<string, Reversion[]>): Set<string> {
  const donorsLeft = new Map<string, number>();
  const count = (id: string, step: number): number => donorsLeft.set(id, (donorsLeft.get(id) ?? 0) + step).get(id)!;
  for (const list of links.values()) for (const { program } of list) count(program, 1);
  const peeled = [...links.keys()].filter((id) => !donorsLeft.has(id));
  for (const id of peeled)
    for (const { program } of links.get(id) ?? []) if (count(program, -1) === 0) peeled.push(program);
  return new Set([...donorsLeft.keys()].filter((id) => donorsLeft.get(id) !== 0));
}

function reaches(links: Map<string, Reversion[]>, from: string, to: string): boolean {
  const reached = new Set([from]);
  for (const id of reached) {
    for (const { program } of links.get(id) ?? []) reached.add(program);
    if (reached.has(to)) return true;
  }
  return false;
}
