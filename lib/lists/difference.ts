// How a draft differs from a certified list, as a person would say it. Pure, so that the editor can show it live.
import { counted } from "@/lib/words";
import type { ListContent, PositionType } from "./content";

/** Positions count from 1. An added entry has no `from`, and a removed one no `to`. */
export type Change = { entry: string; from?: number; to?: number };

export type Difference = {
  /** What changed about the position types themselves, in sentences. */
  types: string[];
  /** Only the lists that changed. */
  lists: { type?: PositionType; changes: Change[] }[];
};

/** A longest increasing subsequence, by patience sorting. */
function longestRising(values: number[]): Set<number> {
  const tails: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const value of values) {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tails[middle] < value) low = middle + 1;
      else high = middle;
    }
    tails[low] = value;
    previous.set(value, tails[low - 1]);
  }
  const rising = new Set<number>();
  for (let value = tails.at(-1); value !== undefined; value = previous.get(value)) rising.add(value);
  return rising;
}

/** The fewest changes that lead from one order to the other: a row that only made way for another has not moved. */
export function changesBetween(before: string[], after: string[]): Change[] {
  const was = new Map(before.map((entry, index) => [entry, index + 1]));
  const stayed = longestRising(after.flatMap((entry) => was.get(entry) ?? []));
  const kept = new Set(after);
  return [
    ...after
      .map((entry, index) => ({ entry, from: was.get(entry), to: index + 1 }))
      .filter(({ from }) => from === undefined || !stayed.has(from)),
    ...before.filter((entry) => !kept.has(entry)).map((entry) => ({ entry, from: was.get(entry) })),
  ];
}

const positions = (count: number): string => counted(count, "position");

function typeChanges(before: PositionType[] | undefined, after: PositionType[] | undefined): string[] {
  if (!after) return before ? ["The positions are no longer divided into types."] : [];
  const all = after.map((type) => `${type.name} (${positions(type.positions)})`);
  if (!before) return [`The positions are now divided into types, in this order: ${all.join(", ")}.`];

  const sentences = after.flatMap((type) => {
    const old = before.find(({ id }) => id === type.id);
    if (!old) return `${type.name} is a new type, with ${positions(type.positions)}.`;
    return [
      ...(old.name === type.name ? [] : [`${old.name} is now called ${type.name}.`]),
      ...(old.positions === type.positions
        ? []
        : [`${type.name} has ${positions(type.positions)} instead of ${old.positions}.`]),
    ];
  });
  const ids = (types: PositionType[]): string[] => types.map(({ id }) => id);
  const moves = changesBetween(ids(before), ids(after));
  for (const { from, to } of moves) if (from && !to) sentences.push(`The type ${before[from - 1].name} is removed.`);
  if (moves.some(({ from, to }) => from && to)) {
    sentences.push(`The types are now in this order: ${after.map(({ name }) => name).join(", ")}.`);
  }
  return sentences;
}

/** On dividing a list, each type is compared with the undivided list; on joining, the list with the first type's. */
export function difference(before: ListContent, after: ListContent): Difference {
  const earlier = (type?: PositionType): string[] => {
    if (!before.types) return before.ranks;
    return (type ? before.types.find(({ id }) => id === type.id) : before.types[0])?.ranks ?? [];
  };
  const lists = (after.types ?? [undefined]).map((type) => ({
    type,
    changes: changesBetween(earlier(type), (type ?? after).ranks),
  }));
  return { types: typeChanges(before.types, after.types), lists: lists.filter(({ changes }) => changes.length > 0) };
}
