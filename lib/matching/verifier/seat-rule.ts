import type { NumberedMarket } from "../market/numbered";

/** Pools joined by reversions, with the most that any of them can hand on. */
type Group = { pools: number[]; limit: number };

/** The rule for seats, worked out afresh from the counts each time. */
export class SeatRule {
  private readonly groups = new Map<number, Group>();

  constructor(
    private readonly market: NumberedMarket,
    private readonly held: (pool: number) => number,
  ) {
    const neighbours = new Map<number, number[]>();
    const join = (from: number, to: number): unknown => neighbours.get(from)?.push(to) ?? neighbours.set(from, [to]);
    market.receivers.forEach((receivers, donor) => {
      for (const { pool } of receivers) {
        join(donor, pool);
        join(pool, donor);
      }
    });
    for (const start of neighbours.keys()) {
      if (this.groups.has(start)) continue;
      const members = new Set([start]);
      for (const pool of members) for (const other of neighbours.get(pool) ?? []) members.add(other);
      const pools = [...members];
      const positions = pools.reduce((sum, pool) => sum + market.positions[pool], 0);
      // More than a seat for everybody, twice over, changes no answer, and a ring would take long to count up to it.
      const group = { pools, limit: Math.min(positions, 2 * market.applicantIds.length + 2) };
      for (const pool of pools) this.groups.set(pool, group);
    }
  }

  areLinked(p: number, q: number): boolean {
    return this.groups.has(p) && this.groups.get(p) === this.groups.get(q);
  }

  /** The seats of `pool` when one more applicant is at each of `joined`. */
  seats(pool: number, joined: number[]): number {
    const { positions, receivers } = this.market;
    const group = this.groups.get(pool);
    if (!group) return positions[pool];
    // The least solution: start from own positions alone, and hand on more until nothing changes.
    const seats = new Map(group.pools.map((member) => [member, positions[member]]));
    const handed = new Map<number, number>();
    const unsettled = new Set(group.pools);
    for (const donor of unsettled) {
      unsettled.delete(donor);
      const count = this.held(donor) + joined.filter((other) => other === donor).length;
      let now = Math.max(seats.get(donor)! - count, 0);
      let before = handed.get(donor) ?? 0;
      if (receivers[donor].length === 1) now = Math.min(now, group.limit);
      handed.set(donor, now);
      for (const { pool: receiver, max } of receivers[donor]) {
        const gain = Math.min(now, max) - Math.min(before, max);
        now = Math.max(now - max, 0);
        before = Math.max(before - max, 0);
        if (gain === 0) continue;
        seats.set(receiver, seats.get(receiver)! + gain);
        unsettled.add(receiver);
      }
    }
    return seats.get(pool)!;
  }
}
