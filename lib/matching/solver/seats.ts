import type { Instance } from "./instance";
import type { Links } from "./links";

/** Each pool's count and seats, kept in step: one more applicant at a donor takes back at most one position. */
export class Seats {
  readonly count: Int32Array;
  /** On a ring this may overstate the seats of a pool that has room, but never of one that is over. */
  readonly seats: Float64Array;
  /** Own positions and those received, leaving out what travels round a ring. */
  private readonly base: Float64Array;
  private readonly links: Links;

  constructor({ pools, positions, links }: Instance) {
    this.links = links;
    this.count = new Int32Array(pools);
    this.base = Float64Array.from(positions, (own) => Math.min(own, 2 ** 31)); // more than can ever be filled
    for (const donor of links.order) {
      let spare = this.base[donor];
      for (const { pool, max } of links.receivers[donor]) {
        this.base[pool] += Math.min(spare, max);
        spare -= Math.min(spare, max);
      }
    }
    this.seats = this.base.slice();
    for (const ring of links.rings) this.goRound(ring);
  }

  /** Counts one applicant in or out. Each other pool whose seats may have changed is added to `changed`. */
  add(pool: number, step: 1 | -1, changed?: number[]): void {
    const { count, seats, base } = this;
    const { linked, receivers, ringOf } = this.links;
    count[pool] += step;
    if (!linked[pool]) return;
    for (let donor = pool; ;) {
      const ring = ringOf[donor];
      if (ring) return this.goRound(ring, changed);
      // The position that moves is the donor's last spare one. Find whose share it falls in.
      let place = seats[donor] - count[donor] + (step === 1 ? 1 : 0);
      const receiver = place > 0 && receivers[donor].find(({ max }) => (place -= max) <= 0);
      if (!receiver) return;
      donor = receiver.pool;
      base[donor] -= step;
      seats[donor] -= step;
      changed?.push(donor);
    }
  }

  /** The most that the pool could hold while the others keep their counts. */
  capacity(pool: number): number {
    const { ringOf, receivers } = this.links;
    if (!ringOf[pool]) return this.seats[pool];
    let handed = 0;
    for (let donor = receivers[pool][0].pool; donor !== pool; donor = receivers[donor][0].pool) {
      handed = Math.min(Math.max(this.base[donor] + handed - this.count[donor], 0), receivers[donor][0].max);
    }
    return this.base[pool] + handed;
  }

  /** Two laps from nothing bring every pool all that the others can spare. */
  private goRound(ring: number[], changed?: number[]): void {
    let handed = 0;
    for (let lap = 0; lap < 2; lap++) {
      for (const pool of ring) {
        this.seats[pool] = this.base[pool] + handed;
        handed = Math.min(Math.max(this.seats[pool] - this.count[pool], 0), this.links.receivers[pool][0].max);
        if (lap === 1) changed?.push(pool);
      }
    }
  }
}
