import { checkReversions, type Market } from "@/lib/matching";
import { seededRandom, shuffled } from "@/lib/matching/random";

/** A crowded little market that mixes types, reversions (chains, shares and rings) and couples. */
export function tinyMarket(seed: number, { couples = 2, singles = 3, programs: mostPrograms = 4 } = {}): Market {
  const random = seededRandom(seed);
  const upTo = (most) => Math.floor(random() * (most + 1));
  const some = (items, most) => shuffled(items, random).slice(0, Math.max(upTo(most), upTo(most)));
  const coupleCount = couples && 1 + upTo(couples - 1);
  const ids = Array.from({ length: 2 * coupleCount + 1 + upTo(singles - 1) }, (_, i) => `a${i}`);
  const people = shuffled(ids, random);
  const pool = (id) => ({
    id,
    positions: [0, 1, 1, 1, 1, 2][upTo(5)],
    ranks: shuffled(ids, random).filter(() => random() < 0.9),
  });
  const programs = Array.from({ length: 2 + upTo(mostPrograms - 2) }, (_, p) =>
    random() < 0.15 ? { id: `P${p}`, types: [pool(`P${p}z`), pool(`P${p}a`)] } : pool(`P${p}`),
  );

  const pools = programs.flatMap((program) => program.types ?? [program]);
  const eagerness = [0, 0.4, 0.9][upTo(2)];
  for (const donor of pools.filter(() => random() < eagerness)) {
    const receivers = shuffled(pools, random).slice(0, random() < 0.3 ? 2 : 1);
    donor.revertsTo = receivers.map(({ id }, i) =>
      i < receivers.length - 1 || random() < 0.3 ? { program: id, max: 1 + upTo(1) } : { program: id },
    );
    if (checkReversions(pools).length > 0) delete donor.revertsTo;
  }

  const programIds = programs.map(({ id }) => id);
  const pairs = [...programIds, null].flatMap((p) => [...programIds, null].map((q) => [p, q])).slice(0, -1);
  return {
    format: "matchday/1",
    programs,
    applicants: ids.map((id) => ({ id, ranks: people.indexOf(id) < 2 * coupleCount ? [] : some(programIds, 4) })),
    couples: Array.from({ length: coupleCount }, (_, c) => ({
      applicants: people.slice(2 * c, 2 * c + 2),
      ranks: some(pairs, 5),
    })),
  };
}

export function reordered(market: Market, seed: number): Market {
  const random = seededRandom(seed);
  const { programs, applicants, couples = [] } = market;
  return {
    ...market,
    programs: shuffled(programs, random),
    applicants: shuffled(applicants, random),
    couples: shuffled(couples, random),
  };
}

export function seeds(count: number): number[] {
  return Array.from({ length: count * Number(process.env.MATCHDAY_TEST_EFFORT ?? 1) }, (_, seed) => seed);
}
