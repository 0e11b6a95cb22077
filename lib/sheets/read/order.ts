import { createHash } from "node:crypto";
import { isScoreHeading } from "../layout/headings";
import { describePlace, quote } from "../problems";
import { meansNothing, parseRank, parseScore } from "../text";
import type { Sheet } from "./sheet";

/** One entry of a list, with the cell that gave it. Lower `order` is better. */
export type Item = { id: string; label: string; order: number; row: number; column: number };

/** Orders equals by the SHA-256 of the seed and their id, so that anyone can repeat the draw. */
export class Lottery {
  draws = 0;

  constructor(private readonly seed: string) {}

  /** With no `owner`, an id has the same ticket in every list. */
  draw(tied: Item[], owner?: string): Item[] {
    this.draws++;
    const ticket = ({ id }: Item): string =>
      createHash("sha256")
        .update(JSON.stringify(owner === undefined ? [this.seed, id] : [this.seed, owner, id]))
        .digest("hex");
    return tied
      .map((item) => ({ item, ticket: ticket(item) }))
      .sort((a, b) => (a.ticket < b.ticket ? -1 : 1))
      .map(({ item }) => item);
  }
}

export type Ordering = { scores: boolean; lottery?: Lottery };

/** Reads a rank or a score as an `order`. Undefined means unranked, or else that a problem was reported. */
export function orderIn(
  sheet: Sheet,
  at: { row: number; column: number; owner?: string },
  scores: boolean,
): number | undefined {
  const cell = sheet.cell(at.row, at.column);
  if (!cell) return undefined;
  const number = scores ? parseScore(cell) : parseRank(cell);
  if (number) return scores ? -number : number;
  if ((scores && number === 0) || meansNothing(cell)) return undefined;
  if (scores) sheet.report(at, `${quote(cell)} is not a score. Write a plain number from 0 up, such as 1234 or 7.5.`);
  else {
    const message = `${quote(cell)} is not a rank. Write 1 for the best, 2 for the next, and nothing for unranked.`;
    sheet.report(at, message, parseScore(cell) === undefined ? undefined : "scores");
  }
  return undefined;
}

/** A column headed "Score" is never read as ranks unless someone says so: that would turn the lists upside down. */
export function checkRankHeading(sheet: Sheet, scores: boolean): void {
  const { headings, headerRow, corrections } = sheet.layout;
  const column = sheet.column("rank");
  if (column < 0 || scores || corrections.columns?.[column] || !isScoreHeading(headings[column])) return;
  const message = `${quote(headings[column])} sounds like scores. If 1 is best, change the heading to "Rank".`;
  sheet.report({ row: headerRow, column }, message, "scores");
}

/** Puts a list in order, reporting each repeat and each tie that no lottery breaks. */
export function inOrder(sheet: Sheet, items: Item[], { lottery }: Ordering, owner?: string, drawFor?: string): Item[] {
  const where = ({ row, column }: Item): string => describePlace({ ...sheet.place(row, column), file: "", sheet: "" });
  const seen = new Map<string, Item>();
  for (const item of items) {
    const first = seen.get(item.id);
    if (!first) seen.set(item.id, item);
    else sheet.report({ ...item, owner }, `${quote(item.label)} is chosen twice: also at ${where(first)}. Keep one.`);
  }
  const sorted = [...seen.values()].sort((a, b) => a.order - b.order);
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (sorted[end]?.order === sorted[start].order) end++;
    if (end - start === 1) continue;
    const tied = sorted.slice(start, end);
    if (lottery) lottery.draw(tied, drawFor).forEach((item, at) => (sorted[start + at] = item));
    else {
      const names = tied.slice(0, 4).map(({ label }) => quote(label));
      if (tied.length > 4) names.push(`${tied.length - 4} more`);
      const message = `There is a tie between ${names.slice(0, -1).join(", ")} and ${names.at(-1)}. Give each its own place.`;
      sheet.report({ ...tied[1], owner }, message, "lottery");
    }
  }
  return sorted;
}
