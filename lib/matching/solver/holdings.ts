import { NONE } from "../market/numbered";
import { twin, type Instance } from "./instance";
import { Seats } from "./seats";

/** Whom each pool holds, and whether it would hold somebody else. */
export class Holdings extends Seats {
  /** By entry. */
  readonly held: Uint8Array;
  /** Each pool's worst held entry, or NONE. */
  readonly worst: Int32Array;

  constructor(private readonly instance: Instance) {
    super(instance);
    this.held = new Uint8Array(instance.applicantOf.length);
    this.worst = new Int32Array(instance.pools).fill(NONE);
  }

  hold(pool: number, entry: number, changed?: number[]): void {
    this.held[entry] = 1;
    if (entry > this.worst[pool]) this.worst[pool] = entry;
    this.add(pool, 1, changed);
  }

  release(pool: number, entry: number, changed?: number[]): void {
    this.held[entry] = 0;
    this.add(pool, -1, changed);
    if (this.count[pool] === 0) this.worst[pool] = NONE;
    else while (!this.held[this.worst[pool]]) this.worst[pool]--;
  }

  /** The blocking test, for a single or for the couple that `leader` speaks for. */
  accepts(leader: number, choice: number): boolean {
    if (this.instance.partner[leader] !== NONE) return this.acceptsPair(choice, twin(this.instance, leader, choice));
    const entry = this.instance.entryOf[choice];
    if (entry === NONE) return false;
    const pool = this.instance.poolOf[choice];
    return entry < this.worst[pool] || this.count[pool] < this.capacity(pool);
  }

  /** The best choice above `present` that would be accepted, or NONE. */
  blockingChoice(leader: number, present: number): number {
    for (let choice = this.instance.firstChoice[leader]; choice < present; choice++) {
      if (this.accepts(leader, choice)) return choice;
    }
    return NONE;
  }

  /** Both partners are added, wherever else they are held, and both must be kept. */
  private acceptsPair(first: number, second: number): boolean {
    const { poolOf, entryOf } = this.instance;
    const p = poolOf[first];
    const q = poolOf[second];
    const x = entryOf[first];
    const y = entryOf[second];
    if ((p !== NONE && x === NONE) || (q !== NONE && y === NONE)) return false;
    const xJoins = p !== NONE && !this.held[x];
    const yJoins = q !== NONE && !this.held[y];
    if (xJoins) this.add(p, 1);
    if (yJoins) this.add(q, 1);
    const kept =
      (p === NONE || this.keeps(p, x, p === q && yJoins && y > x)) &&
      (q === NONE || this.keeps(q, y, p === q && xJoins && x > y));
    if (xJoins) this.add(p, -1);
    if (yJoins) this.add(q, -1);
    return kept;
  }

  /** Whether enough people are below `entry` for the pool to get back within its seats without letting it go. */
  private keeps(pool: number, entry: number, partnerJoinsBelow: boolean): boolean {
    let excess = this.count[pool] - this.seats[pool] - (partnerJoinsBelow ? 1 : 0);
    for (let below = this.worst[pool]; excess > 0 && below > entry; below--) excess -= this.held[below];
    return excess <= 0;
  }
}
