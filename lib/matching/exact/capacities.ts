import type { Instance } from "../solver/instance";
import type { Formula } from "./formula";
import { clamp, constant, negative, plus, sum, type Tally } from "./tally";

/** The rule for seats, as a circuit over the pools' counts. It mirrors `Seats.capacity`. */
export class Capacities {
  private readonly donors: number[][];
  private readonly shares = new Map<string, Tally[]>();
  private readonly known = new Map<string, Tally>();

  constructor(
    private readonly instance: Instance,
    private readonly formula: Formula,
    private readonly counts: Tally[],
  ) {
    const { order, receivers } = instance.links;
    this.donors = receivers.map(() => []);
    for (const donor of order) for (const { pool } of receivers[donor]) this.donors[pool].push(donor);
    for (const donor of order) this.shareOut(donor);
  }

  /** The most that `pool` could hold, with one more applicant at `joined` if that is given. */
  of(pool: number, joined?: number): Tally {
    const key = `${pool} ${joined}`;
    const { order, ringOf, receivers } = this.instance.links;
    const known = this.known.get(key);
    if (known) return known;
    if (joined !== undefined && !this.shares.has(`${joined} ${joined}`)) {
      const affected = new Set([joined]);
      for (const donor of order) {
        if (!affected.has(donor)) continue;
        for (const receiver of receivers[donor]) affected.add(receiver.pool);
        this.shareOut(donor, joined);
      }
    }
    let handed = constant(0);
    for (let donor = ringOf[pool] ? receivers[pool][0].pool : pool; donor !== pool; donor = receivers[donor][0].pool) {
      const seats = sum(this.formula, this.base(donor, joined), handed);
      handed = clamp(this.spare(donor, seats, joined), 0, receivers[donor][0].max);
    }
    const capacity = sum(this.formula, this.base(pool, joined), handed);
    this.known.set(key, capacity);
    return capacity;
  }

  private shareOut(donor: number, joined?: number): void {
    const { receivers } = this.instance.links;
    if (receivers[donor].length === 0) return;
    let spare = this.spare(donor, this.base(donor, joined), joined);
    const shares = receivers[donor].map(({ max }) => {
      const share = clamp(spare, 0, max);
      spare = plus(spare, -max);
      return share;
    });
    this.shares.set(`${donor} ${joined}`, shares);
  }

  /** Own positions and shares from donors that are on no ring. */
  private base(pool: number, joined?: number): Tally {
    const { positions, links } = this.instance;
    return this.donors[pool].reduce(
      (seats, donor) => {
        const shares = this.shares.get(`${donor} ${joined}`) ?? this.shares.get(`${donor} ${undefined}`)!;
        return sum(this.formula, seats, shares[links.receivers[donor].findIndex((receiver) => receiver.pool === pool)]);
      },
      constant(Math.min(positions[pool], 2 ** 31)),
    );
  }

  private spare(donor: number, seats: Tally, joined?: number): Tally {
    return sum(this.formula, seats, negative(plus(this.counts[donor], donor === joined ? 1 : 0)));
  }
}
