import { NONE } from "../market/numbered";
import type { Random } from "../random";
import type { Clock } from "./clock";
import { leaders, type Instance, type Placement } from "./instance";
import { Proposals } from "./proposals";

/** How many of a move's knock-on blockers are followed up before the move is judged. */
const FOLLOW_UPS = 10;
/** The odds of keeping a move that adds one blocker, which lets the walk leave a dead end. */
const UPHILL = 0.2;

/**
 * A local search for fewer blockers. A large market can hold many separate loops, and going round them all at once
 * leaves each at a random point. This moves one blocker at a time, and takes the move back if it made things worse.
 */
export class Repair {
  blockers: number[];
  /** How many times the blockers have been counted, which is what takes the time. */
  counts = 0;
  private readonly proposals: Proposals;
  private readonly suspects: number[];

  constructor(
    private readonly instance: Instance,
    public placement: Placement,
    private readonly random: Random,
    private readonly clock: Clock,
  ) {
    this.proposals = new Proposals(instance);
    this.proposals.resume(placement);
    this.blockers = this.blockersAmong(leaders(instance));
    // Proposals never make a single block where none did.
    this.suspects = this.blockers.some((leader) => instance.partner[leader] === NONE)
      ? leaders(instance)
      : instance.couples;
  }

  /** Tries one move. Somebody must be blocking. */
  step(): void {
    const { proposals, random } = this;
    const mover = this.anyOf(this.blockers);
    proposals.reconsider(mover);
    if (random() < 0.5) this.shake();

    let blockers = this.blockersAmong(this.suspects);
    for (let i = 0; i < FOLLOW_UPS && blockers.length > this.blockers.length; i++) {
      proposals.reconsider(this.anyOf(blockers.filter((each) => each === mover || !this.blockers.includes(each))));
      blockers = this.blockersAmong(this.suspects);
    }
    const allowed = this.blockers.length + (random() < UPHILL ? 1 : 0);
    if (blockers.length <= allowed && !proposals.singlesMayBlock) {
      [this.placement, this.blockers] = [proposals.at.slice(), blockers];
    }
    proposals.resume(this.placement);
  }

  /** One of those whom the move has shifted starts again, from the top of their list or from below their place. */
  private shake(): void {
    const { at } = this.proposals;
    const shifted = this.suspects.filter((leader) => at[leader] !== this.placement[leader]);
    if (shifted.length === 0) return;
    const leader = this.anyOf(shifted);
    const [top, end] = this.instance.firstChoice.subarray(leader, leader + 2);
    const lower = at[leader] + Math.ceil(this.random() * this.random() * (end - at[leader]));
    this.proposals.restart(leader, this.random() < 0.5 ? top : lower);
  }

  private blockersAmong(suspects: number[]): number[] {
    const { holdings, at } = this.proposals;
    this.clock.check();
    this.counts++;
    return suspects.filter((leader) => holdings.blockingChoice(leader, at[leader]) !== NONE);
  }

  private anyOf(items: number[]): number {
    return items[Math.floor(this.random() * items.length)];
  }
}
