import type { Directory } from "../read/directory";
import { meansNothing } from "../text";
import { bracketed } from "./headings";
import { applyCorrections, columnsOf, isNumber, type Layout, mostly, sampleOf } from "./recognise";
import { LIST_ROLES } from "./roles";

/** Whom a grid's heading is about: all of it, or the end of "Your ranking [City]" or "Your ranking - City". */
export function subjectOf(heading: string, ranked: Directory): string {
  const after = (mark: string): string | undefined => heading.split(mark).slice(1).join(mark).trim() || undefined;
  const readings = [heading, bracketed(heading), after(" - "), after(": ")];
  return readings.find((text) => text && ranked.has(text)) ?? bracketed(heading) ?? heading;
}

/**
 * Finishes a layout, now that those who can be ranked are known. A column that might hold part of a list is never
 * passed over: it is read, so that a misspelt heading gets reported, or it is marked as unsure.
 */
export function recogniseLists(layout: Layout, ranked: Directory, scores: boolean): Layout {
  const { roles, headings } = layout;
  const cells = (column: number): string[] => sampleOf(layout, column).filter((cell) => !meansNothing(cell));
  const open = columnsOf(layout, "ignore", "unsure", ...LIST_ROLES);
  const named = open.filter((column) => headings[column] && ranked.has(subjectOf(headings[column], ranked)));
  const values = named.flatMap(cells);
  const hasOtherList = open.some(
    (at) =>
      ["choice", "ranked"].includes(roles[at]) &&
      !ranked.has(subjectOf(headings[at], ranked)) &&
      !mostly(cells(at), isNumber),
  );

  if (named.length > 0 && !hasOtherList && (values.length === 0 || mostly(values, isNumber))) {
    // Under the headings 1, 2, 3, a 2 may be a rank or program 2.
    const corner = headings.some((heading) => heading.includes("\\"));
    const twoWays =
      !scores &&
      !corner &&
      values.length > 0 &&
      named.every((at) => roles[at] === "choice") &&
      values.every((cell) => ranked.has(cell));
    const isNamed = new Set(named);
    // A heading can be a name as well as a word that we know.
    headings.forEach((heading, column) => {
      if (ranked.has(heading) && halfAre(cells(column), isNumber)) roles[column] = "unsure";
    });
    for (const column of open) {
      const inGrid = isNamed.has(column) || (halfAre(cells(column), isNumber) && !isRowNumber(layout, column));
      roles[column] = inGrid ? (twoWays ? "unsure" : "grid") : "ignore";
    }
  } else if (!roles.some((role) => LIST_ROLES.includes(role))) {
    const questions = open.filter(
      (column) => bracketed(headings[column]) && /rank|prefer|choice/i.test(headings[column]),
    );
    for (const column of questions) roles[column] = "grid";
  } else if (!roles.includes("ranked")) {
    for (const column of open) {
      if (roles[column] !== "ignore" || cells(column).length === 0) continue;
      const before = roles[column - 1];
      if (!headings[column] && (before === "choice" || before === "list")) roles.fill("choice", column - 1, column + 1);
      else if ([before, roles[column + 1]].includes("choice") || !headings[column]) {
        if (halfAre(cells(column), (cell) => ranked.has(cell))) roles[column] = "unsure";
      }
    }
  }
  return applyCorrections(layout);
}

/** At least half, so that a slip in one cell does not hide a whole column. */
function halfAre(cells: string[], test: (cell: string) => boolean): boolean {
  return cells.length > 0 && !mostly(cells, (cell) => !test(cell));
}

/** The unnamed index that some tools put in front. */
function isRowNumber({ headings }: Layout, column: number): boolean {
  return column === 0 && /^(#|no\.?|index|row|)$/i.test(headings[0]);
}
