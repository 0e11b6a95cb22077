// What a list holds. Pure, so that the editor and the audit command can use it too.
import type { ListContent, PositionType } from "@/db/schema";

export type { ListContent, ListKind, PositionType } from "@/db/schema";

export const MAX_RANKS = 5000;
export const MAX_PAIRS = 1000;

/** The first partner's program, then the second's. Null leaves that partner unmatched. */
export type Pair = [string | null, string | null];

/** A pair as one entry of a list, so that a couple's list is stored and edited like any other. */
export function pairEntry([first, second]: Pair): string {
  return `${first ?? ""}+${second ?? ""}`;
}

export function entryPair(entry: string): Pair {
  const [first, second] = entry.split("+");
  return [first || null, second || null];
}

/** Everyone or everything ranked, once each, whichever type ranks them. */
export function entriesOf({ ranks, types }: ListContent): string[] {
  return types ? [...new Set(types.flatMap((type) => type.ranks))] : ranks;
}

export function sameContent(a: ListContent, b: ListContent): boolean {
  const spell = ({ ranks, types }: ListContent): string =>
    JSON.stringify([ranks, types?.map((type) => [type.id, type.name, type.positions, type.ranks])]);
  return spell(a) === spell(b);
}

/**
 * Certified types add up to the program's positions. If the administrator changes the positions afterwards, the last
 * type gains the difference, or types give it up from the last backwards.
 */
export function fitTypes(types: PositionType[], positions: number): PositionType[] {
  let left = positions;
  return types.map((type, index) => {
    const share = index === types.length - 1 ? left : Math.min(type.positions, left);
    left -= share;
    return { ...type, positions: share };
  });
}
