import { NONE } from "../market/numbered";
import { seededRandom, shuffled } from "../random";
import type { Clock } from "./clock";
import { leaders, type Instance, type Placement } from "./instance";
import { Proposals, type Watcher } from "./proposals";

/** Rounds in a row that may pass without fewer blockers before an attempt is taken to be looping. */
const patienceFor = (couples: number): number => Math.min(2 + couples, 40);

/**
 * Runs proposals, each time in a new order, and keeps the valid matching that fewest block. The orders come from a
 * fixed seed and the effort is counted in rounds, so the clock can cut the work short but never change its course.
 */
export class Attempts {
  best: Placement;
  blockers = Infinity;
  private made = 0;
  private readonly random = seededRandom(0);

  constructor(
    private readonly instance: Instance,
    private readonly clock: Clock,
  ) {
    this.best = instance.firstChoice.slice(1);
  }

  /** Stops early once no more than `enough` block. */
  make(count: number, enough: number, watcher?: Watcher): void {
    for (let i = 0; i < count && this.blockers > enough; i++) this.attempt(enough, watcher);
  }

  private attempt(enough: number, watcher?: Watcher): void {
    const { instance, random } = this;
    const { applicants, partner, couples } = instance;
    const proposals = new Proposals(instance, watcher);
    if (this.made++ === 0) {
      // Singles first, which gives their best stable matching, then couples. This pass is never cut short.
      for (let applicant = 0; applicant < applicants; applicant++)
        if (partner[applicant] === NONE) proposals.enter(applicant);
      for (const couple of couples) proposals.enter(couple);
    } else {
      this.clock.check();
      for (const leader of shuffled(leaders(instance), random)) proposals.enter(leader);
    }

    const { holdings, at } = proposals;
    const blocks = (leader: number): boolean => holdings.blockingChoice(leader, at[leader]) !== NONE;
    for (let fewest = Infinity, stale = 0; stale < patienceFor(couples.length); stale++) {
      const exhausted = proposals.offersLeft === 0;
      const blocking = (exhausted ? leaders(instance) : couples).filter(blocks);
      if (blocking.length < this.blockers) [this.best, this.blockers] = [at.slice(), blocking.length];
      if (blocking.length < fewest) [fewest, stale] = [blocking.length, 0];
      if (fewest <= enough || exhausted) return;
      for (const couple of shuffled(blocking, random)) {
        this.clock.check();
        proposals.reconsider(couple);
      }
    }
  }
}
