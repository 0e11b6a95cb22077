import { trace } from "@/lib/matching";
import { isProgram, otherSide, ranksOf, type SmallMarket, withRanks } from "./small-market";

/** Whom an applicant, or a program with one position, ends up with when it hands in this list. */
export function partnerWith(market: SmallMarket, id: string, ranks: string[]): string | null {
  const { matches } = trace(withRanks(market, id, ranks)).result;
  return isProgram(market, id) ? (Object.keys(matches).find((one) => matches[one] === id) ?? null) : matches[id];
}

/** Every ordering of every selection, the empty list too. */
export function everyList(ids: string[]): string[][] {
  return [[], ...ids.flatMap((id) => everyList(ids.filter((other) => other !== id)).map((rest) => [id, ...rest]))];
}

export type Comparison = "better" | "same" | "worse";

/** How one outcome compares with another, for someone whose true order is `truth`. */
export function compare(truth: string[], got: string | null, otherwise: string | null): Comparison {
  const place = (id: string | null): number => [...truth, null, id].indexOf(id);
  return place(got) < place(otherwise) ? "better" : got === otherwise ? "same" : "worse";
}

/** Runs the match once for each list that `id` could hand in, and groups the lists by outcome, best first. */
export function tryEveryList(
  market: SmallMarket,
  id: string,
  truth: string[],
): { got: string | null; lists: string[][] }[] {
  const tried = everyList(otherSide(market, id)).map((list) => ({ list, got: partnerWith(market, id, list) }));
  return [...truth, null].map((got) => ({ got, lists: tried.filter((one) => one.got === got).map((one) => one.list) }));
}

/** Compares a list with the true one under every order in which the other side could put the names on its lists. */
export function tryEveryRanking(
  market: SmallMarket,
  id: string,
  truth: string[],
  ranks: string[],
): Record<Comparison, number> {
  const worlds = otherSide(market, id).reduce(
    (markets, other) => {
      const names = ranksOf(market, other);
      const orders = everyList(names).filter((list) => list.length === names.length);
      return markets.flatMap((one) => orders.map((order) => withRanks(one, other, order)));
    },
    [market],
  );
  const counts = { better: 0, same: 0, worse: 0 };
  for (const world of worlds) counts[compare(truth, partnerWith(world, id, ranks), partnerWith(world, id, truth))]++;
  return counts;
}
