import type { Couple, Pair, PlainProgram } from "@/lib/matching";
import { APPLICANT_NAMES, coupleOf, PROGRAM_NAMES, ranksOf, type SmallMarket, withRanks } from "./small-market";

// The sandbox's changes. Each takes a market that the library accepts and returns another.

const unused = (names: string[], taken: { id: string }[]): string =>
  names.find((name) => !taken.some(({ id }) => id === name))!;

const appended = <Entry extends { ranks: string[] }>(entry: Entry, id: string): Entry => ({
  ...entry,
  ranks: [...entry.ranks, id],
});

/** A newcomer ranks everybody and goes last on everybody's list, so that there is something to drag. */
export function addApplicant(market: SmallMarket): SmallMarket {
  const id = unused(APPLICANT_NAMES, market.applicants);
  return {
    ...market,
    applicants: [...market.applicants, { id, ranks: market.programs.map((program) => program.id) }],
    programs: market.programs.map((program) => appended(program, id)),
  };
}

export function addProgram(market: SmallMarket): SmallMarket {
  const id = unused(PROGRAM_NAMES, market.programs);
  return {
    ...market,
    applicants: market.applicants.map((one) => (coupleOf(market, one.id) ? one : appended(one, id))),
    programs: [...market.programs, { id, positions: 1, ranks: market.applicants.map((one) => one.id) }],
  };
}

export function remove(before: SmallMarket, id: string): SmallMarket {
  const couple = coupleOf(before, id);
  const market = couple ? splitCouple(before, couple) : before;
  const without = <Entry extends { id: string; ranks: string[] }>(entries: Entry[]): Entry[] =>
    entries.filter((one) => one.id !== id).map((one) => ({ ...one, ranks: one.ranks.filter((rank) => rank !== id) }));
  return {
    ...market,
    applicants: without(market.applicants),
    programs: without(market.programs).map(({ revertsTo, ...program }) =>
      !revertsTo || revertsTo[0].program === id ? program : { ...program, revertsTo },
    ),
    couples: market.couples.map((one) => ({ ...one, ranks: one.ranks.filter((pair) => !pair.includes(id)) })),
  };
}

export function changeProgram(market: SmallMarket, id: string, change: Partial<PlainProgram>): SmallMarket {
  return { ...market, programs: market.programs.map((one) => (one.id === id ? { ...one, ...change } : one)) };
}

/** The couple starts with the four best pairs that their own lists suggest. */
export function joinCouple(market: SmallMarket, first: string, second: string): SmallMarket {
  const ranks = ranksOf(market, first)
    .flatMap((one, i) => ranksOf(market, second).map((other, j) => ({ pair: [one, other] as Pair, cost: i + j })))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 4)
    .map(({ pair }) => pair);
  const cleared = withRanks(withRanks(market, first, []), second, []);
  return { ...cleared, couples: [...market.couples, { applicants: [first, second], ranks }] };
}

/** Each partner keeps their own side of the pairs. */
export function splitCouple(market: SmallMarket, couple: Couple): SmallMarket {
  return couple.applicants.reduce(
    (next, id, side) => withRanks(next, id, [...new Set(couple.ranks.flatMap((pair) => pair[side] ?? []))]),
    { ...market, couples: market.couples.filter((one) => one !== couple) },
  );
}

export function withPairs(market: SmallMarket, couple: Couple, ranks: Pair[]): SmallMarket {
  return { ...market, couples: market.couples.map((one) => (one === couple ? { ...one, ranks } : one)) };
}
