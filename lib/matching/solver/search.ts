import { branch } from "../exact/branch";
import { TooLarge } from "../exact/formula";
import { Narrowing } from "../exact/narrow";
import { Options } from "../exact/options";
import { Attempts } from "./attempts";
import { OutOfTime, type Clock } from "./clock";
import { leaders, type Instance, type Placement } from "./instance";
import type { Watcher } from "./proposals";

/** Up to this many applicants, the result must be one that no other stable matching dominates. */
const UNDOMINATED_UP_TO = 200;
/** The work that a step of the search may spend on repeating itself, counted in ranks visited. */
const EFFORT = 200_000;
/** A repair counts the blockers at most this often for each of them, and visits at most this many choices in all. */
const COUNTS_A_BLOCKER = 500;
const REPAIR_EFFORT = 1_000_000_000;

/** The whole search: proposals, then branching if the market is small, then repair, then the SAT solver. */
export class Search {
  /** Set when it is proved that no stable matching exists. */
  impossible = false;
  /** Set when there is nothing left to look for. */
  finished = false;
  private readonly attempts: Attempts;
  /** How many passes over this market `EFFORT` pays for. */
  private readonly passes: number;
  /** How many counts of the blockers `REPAIR_EFFORT` pays for. */
  private readonly mostCounts: number;
  private stable?: Placement;

  constructor(
    private readonly instance: Instance,
    private readonly clock: Clock,
  ) {
    this.attempts = new Attempts(instance, clock);
    this.passes = Math.floor(EFFORT / (100 + instance.poolOf.length + instance.applicantOf.length));
    this.mostCounts = Math.floor(REPAIR_EFFORT / (100 + instance.poolOf.length));
  }

  get placement(): Placement {
    return this.stable ?? this.attempts.best;
  }

  get foundStable(): boolean {
    return this.stable !== undefined;
  }

  /** All that can be done without a worker. The watcher follows the first run of proposals. */
  begin(watcher?: Watcher): void {
    const { instance, attempts, clock, passes } = this;
    try {
      attempts.first(watcher);
      if (attempts.blockers === 0) this.found(attempts.best);
      else watcher?.loops();
      if (this.finished || passes < 10) return;
      const answer = branch(instance, this.optionsLeft(), passes, clock);
      if (answer === "too-big") return;
      if (answer === "none") return this.noneLeft();
      this.stable = answer;
      this.finished = true;
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }

  async finish(): Promise<void> {
    try {
      while (!this.finished) await this.searchExactly();
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }

  private async searchExactly(): Promise<void> {
    const { instance, clock } = this;
    clock.check();
    const narrowing = new Narrowing(instance, this.optionsLeft(), clock);
    if (narrowing.failed) return this.noneLeft();
    // The more that is left open, the longer the SAT solver would take, and the more a repair is worth trying first.
    if (this.foundByRepair(Math.min(2 * narrowing.options.undecided(), this.mostCounts))) return;
    try {
      const { satSearch } = await import("../exact/sat-search");
      const answer = await satSearch(instance, narrowing, clock, this.stable);
      if (answer === "none") this.noneLeft();
      else this.found(answer);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.finished = true;
      this.foundByRepair(Infinity);
    }
  }

  private foundByRepair(counts: number): boolean {
    if (this.stable) return false;
    this.attempts.repair(0, counts);
    if (this.attempts.blockers === 0) this.found(this.attempts.best);
    return this.foundStable;
  }

  private found(stable: Placement): void {
    this.stable = stable;
    this.finished = this.instance.couples.length === 0 || this.instance.applicants > UNDOMINATED_UP_TO;
  }

  /** No stable matching beats the one in hand or, if there is none in hand, exists at all. */
  private noneLeft(): void {
    this.finished = true;
    this.impossible = !this.stable;
    if (!this.impossible) return;
    this.attempts.forFewest(this.passes);
    this.attempts.repair(1, Math.min(COUNTS_A_BLOCKER * this.attempts.blockers, this.mostCounts));
  }

  /** Once a stable matching is known, only those that everybody likes as well are of interest. */
  private optionsLeft(): Options {
    const options = Options.all(this.instance);
    if (this.stable) for (const leader of leaders(this.instance)) options.removeBelow(leader, this.stable[leader]);
    return options;
  }
}
