import type { NumberedMarket } from "../market/numbered";

/** Pools joined by reversions: those on no ring, each donor before its receivers, and then the rings. */
type Group = { pools: number[]; chain: number[]; rings: number[][] };

/** The rule for seats, worked out afresh from the counts. */
export class SeatRule {
  private readonly groups = new Map<number, Group>();
  private readonly onRing = new Set<number>();
  private readonly present: Float64Array;
  private readonly supposed: Float64Array;

  constructor(
    private readonly market: NumberedMarket,
    private readonly count: Int32Array,
  ) {
    const { receivers, positions } = market;
    this.present = new Float64Array(positions);
    this.supposed = new Float64Array(positions.length);
    const donors = new Map<number, number[]>();
    receivers.forEach((list, donor) => {
      for (const { pool } of list) if (!donors.get(pool)?.push(donor)) donors.set(pool, [donor]);
    });
    for (const start of donors.keys()) {
      if (this.groups.has(start)) continue;
      const members = new Set([start]);
      for (const member of members) {
        for (const donor of donors.get(member) ?? []) members.add(donor);
        for (const { pool } of receivers[member]) members.add(pool);
      }
      const group = this.arrange([...members], donors);
      for (const pool of members) this.groups.set(pool, group);
      this.leastSolution(group, [], this.present);
    }
  }

  /** The seats of `pool` when one more applicant is at each of `joined`. */
  seats(pool: number, joined: number[]): number {
    const group = this.groups.get(pool);
    // A pool's own count bears on its seats only by way of a ring.
    const bears = (other: number): boolean =>
      other === pool ? this.onRing.has(pool) : this.groups.get(other) === group;
    if (!group || !joined.some(bears)) return this.present[pool];
    this.leastSolution(group, joined, this.supposed);
    return this.supposed[pool];
  }

  private arrange(pools: number[], donors: Map<number, number[]>): Group {
    const { receivers } = this.market;
    const waitingFor = new Map(pools.map((pool) => [pool, donors.get(pool)?.length ?? 0]));
    const chain = pools.filter((pool) => waitingFor.get(pool) === 0);
    for (const donor of chain) {
      for (const { pool } of receivers[donor]) {
        waitingFor.set(pool, waitingFor.get(pool)! - 1);
        if (waitingFor.get(pool) === 0) chain.push(pool);
      }
    }
    const rings: number[][] = [];
    for (const start of pools) {
      const ring: number[] = [];
      for (let pool = start; waitingFor.get(pool) !== 0 && !this.onRing.has(pool); pool = receivers[pool][0].pool) {
        this.onRing.add(pool);
        ring.push(pool);
      }
      if (ring.length > 0) rings.push(ring);
    }
    return { pools, chain, rings };
  }

  private leastSolution({ pools, chain, rings }: Group, [p, q]: number[], seats: Float64Array): void {
    const { positions, receivers } = this.market;
    let limit = 0;
    for (const pool of pools) limit += seats[pool] = positions[pool];
    const spare = (pool: number, itsSeats: number): number =>
      Math.min(Math.max(itsSeats - this.count[pool] - Number(pool === p) - Number(pool === q), 0), limit);

    for (const donor of chain) {
      let left = spare(donor, seats[donor]);
      for (const { pool, max } of receivers[donor]) {
        seats[pool] += Math.min(left, max);
        left = Math.max(left - max, 0);
      }
    }
    for (const ring of rings) {
      const handOn = (received: number, pool: number): number =>
        Math.min(spare(pool, seats[pool] + received), receivers[pool][0].max);
      const lap = (received: number): number => ring.reduce(handOn, received);
      // From nothing, what comes round either stops growing after one lap, or grows until a limit stops it.
      let received = lap(lap(0)) === lap(0) ? lap(0) : lap(limit);
      for (const pool of ring) [seats[pool], received] = [seats[pool] + received, handOn(received, pool)];
    }
  }
}
