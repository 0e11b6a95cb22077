import type { Directory } from "../read/directory";
import { filledCells, type Table } from "../table";
import { withoutNumbering } from "../text";
import { recogniseLists, subjectOf } from "./grid";
import { isScoreHeading, roleOfHeading } from "./headings";
import {
  applyCorrections,
  columnsOf,
  findHeader,
  isNumber,
  type Layout,
  layoutByHeadings,
  mostly,
  sampleOf,
} from "./recognise";
import { type Corrections, IDENTITY_ROLES, otherSide, type Role, ROLES } from "./roles";

/** Lays out a single list: a name to a row with or without headings and ranks, or one row of any other layout. */
export function recogniseRanking(
  table: Table,
  ranked: Directory,
  scores: boolean,
  corrections: Corrections = {},
): Layout {
  const asOwner = (heading: string): Role | undefined => roleOfHeading(heading, otherSide(ranked.side));
  const roleOf = (heading: string): Role | undefined => {
    if (ranked.has(heading) || /^\d+$/.test(heading)) return undefined;
    const role = asOwner(heading) === "choice" ? "choice" : roleOfHeading(heading, ranked.side);
    return role && ROLES.ranking.includes(role) ? role : undefined;
  };
  const filled = table.rows.flatMap((row, at) => (row.length > 0 ? [at] : []));
  const isGrid =
    filled.length === 2 &&
    filledCells(table.rows[filled[0]]) > 1 &&
    mostly(table.rows[filled[0]].filter(Boolean), (cell) => !isNumber(cell) && ranked.has(subjectOf(cell, ranked))) &&
    mostly(table.rows[filled[1]].filter(Boolean), isNumber);
  let found = isGrid ? filled[0] : findHeader(table, roleOf, [...IDENTITY_ROLES, "choice", "list", "rank"]);
  // A row below some of the names is not a row of headings.
  if (table.rows.slice(0, Math.max(found, 0)).some((row) => row.some((cell) => !isNumber(cell) && ranked.has(cell))))
    found = -1;
  const layout = layoutByHeadings(table, corrections.headerRow ?? found, roleOf, corrections);
  const { roles, headings, body } = layout;

  if (isGrid || roles.includes("choice")) {
    for (const column of columnsOf(layout, ...IDENTITY_ROLES, "institution")) roles[column] = "ignore";
    return recogniseLists(layout, ranked, scores);
  }
  const names = (column: number): boolean =>
    mostly(sampleOf(layout, column), (cell) => ranked.has(withoutNumbering(cell)));
  const numbers = (column: number): boolean => mostly(sampleOf(layout, column), isNumber);
  const used = roles.map((_, column) => column).filter((column) => sampleOf(layout, column, 1).length > 0);
  if (layout.headerRow < 0) {
    const texts = used.filter((column) => !numbers(column));
    const name = texts.find(names) ?? used.findLast(names) ?? texts[0] ?? used[0];
    const rank = used.find((column) => column !== name && numbers(column));
    if (body.length === 1 && (used.length === 1 || used.every(names) || rank === undefined)) {
      for (const column of used) roles[column] = used.length === 1 ? "list" : "choice";
    } else {
      roles[name] = "name";
      // Numbers after the names could as well be scores, ids or anything else.
      if (rank !== undefined) roles[rank] = rank < name || scores || countsUp(layout, rank) ? "rank" : "unsure";
    }
    return applyCorrections(layout);
  }
  const numeric = columnsOf(layout, "list", "rank").filter(numbers);
  const rank = numeric.find((column) => isScoreHeading(headings[column]) === scores) ?? numeric[0];
  const vague = columnsOf(layout, "list", "rank");
  const named = roles.some((role) => IDENTITY_ROLES.includes(role));
  for (const column of vague) roles[column] = column === rank ? "rank" : "ignore";
  if (!named) {
    const name = [...vague, ...used].find((column) => column !== rank && (vague.includes(column) || names(column)));
    if (name !== undefined) roles[name] = body.length === 1 && rank === undefined ? "list" : "name";
  }
  return applyCorrections(layout);
}

function countsUp(layout: Layout, column: number): boolean {
  return sampleOf(layout, column, Infinity)
    .map(Number)
    .sort((a, b) => a - b)
    .every((number, at) => number === at + 1);
}
