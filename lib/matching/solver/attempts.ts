import { NONE } from "../market/numbered";
import { seededRandom, shuffled } from "../random";
import { OutOfTime, type Clock } from "./clock";
import { leaders, type Instance, type Placement } from "./instance";
import { Proposals, type Watcher } from "./proposals";
import { Repair } from "./repair";

/** Rounds in a row that may pass without fewer blockers before an attempt is taken to be looping. */
const PATIENCE = 25;
/** How far the first pass may overrun the limit. Half a pass is of little use, and a whole one is nearly always quick. */
const GRACE_MILLISECONDS = 1000;

/**
 * Runs proposals in several ways, and keeps the valid matching that fewest block. All chance comes from a fixed seed
 * and effort is counted, not timed, so the clock can cut the work short but never change its course.
 */
export class Attempts {
  best: Placement;
  blockers = Infinity;
  private readonly random = seededRandom(0);

  constructor(
    private readonly instance: Instance,
    private readonly clock: Clock,
  ) {
    this.best = instance.firstChoice.slice(1);
  }

  /** Singles first, which gives their best stable matching, and then couples. */
  first(watcher?: Watcher): void {
    const { applicants, partner, couples } = this.instance;
    const proposals = new Proposals(this.instance, watcher);
    const enter = (leader: number): void => {
      proposals.enter(leader);
      if (leader % 64 !== 63 || this.clock.millisecondsLeft > -GRACE_MILLISECONDS) return;
      this.best = proposals.placementSoFar();
      throw new OutOfTime();
    };
    for (let applicant = 0; applicant < applicants; applicant++) if (partner[applicant] === NONE) enter(applicant);
    couples.forEach(enter);
    this.goRounds(proposals, 0);
  }

  /** Works on the best matching until no more than `enough` block, or its blockers have been counted `counts` times. */
  repair(enough: number, counts: number): void {
    if (this.blockers <= enough) return;
    const repair = new Repair(this.instance, this.best, this.random, this.clock);
    while (this.blockers > enough && repair.counts < counts) {
      repair.step();
      if (repair.blockers.length < this.blockers)
        [this.best, this.blockers] = [repair.placement, repair.blockers.length];
    }
  }

  /** For a market where somebody must block. Holding one leader back can spare several others from blocking. */
  forFewest(count: number): void {
    for (let i = 0; i < count && this.blockers > 1; i++) this.goRounds(this.enterAtRandom(i % 2 === 1), 1);
  }

  private enterAtRandom(holdOneBack: boolean): Proposals {
    const { firstChoice } = this.instance;
    const proposals = new Proposals(this.instance);
    const order = shuffled(leaders(this.instance), this.random);
    if (holdOneBack) {
      const length = firstChoice[order[0] + 1] - firstChoice[order[0]];
      proposals.holdBack(order[0], Math.floor(this.random() * (length + 1)));
    }
    order.forEach((leader, i) => {
      if (i % 64 === 0) this.clock.check();
      proposals.enter(leader);
    });
    return proposals;
  }

  /** Each round lets every couple that blocks move up, until no more than `enough` block or no progress is made. */
  private goRounds(proposals: Proposals, enough: number): void {
    const { couples } = this.instance;
    const { holdings, at } = proposals;
    const blocks = (leader: number): boolean => holdings.blockingChoice(leader, at[leader]) !== NONE;
    for (let fewest = Infinity, stale = 0; stale < Math.min(2 + couples.length, PATIENCE); stale++) {
      const blocking = (proposals.singlesMayBlock ? leaders(this.instance) : couples).filter(blocks);
      if (blocking.length < this.blockers) [this.best, this.blockers] = [at.slice(), blocking.length];
      if (blocking.length < fewest) [fewest, stale] = [blocking.length, 0];
      if (fewest <= enough) return;
      for (const leader of shuffled(blocking, this.random)) {
        this.clock.check();
        proposals.reconsider(leader);
      }
    }
  }
}
