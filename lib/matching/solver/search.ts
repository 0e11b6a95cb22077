import { branch } from "../exact/branch";
import { TooLarge } from "../exact/formula";
import { Options } from "../exact/options";
import { Attempts } from "./attempts";
import { OutOfTime, type Clock } from "./clock";
import { leaders, type Instance, type Placement } from "./instance";
import type { Watcher } from "./proposals";

/** Up to this many applicants, the result must be one that no other stable matching dominates. */
const UNDOMINATED_UP_TO = 200;
/** Further orders to try for fewer blockers, once it is known that somebody must block. */
const ATTEMPTS_AT_FEWEST = 20;

/** The whole search: proposals, then branching if the market is small, then the SAT solver. */
export class Search {
  /** Set when it is proved that no stable matching exists. */
  impossible = false;
  /** Set when there is nothing left to look for. */
  finished = false;
  private readonly attempts: Attempts;
  private stable?: Placement;

  constructor(
    private readonly instance: Instance,
    private readonly clock: Clock,
  ) {
    this.attempts = new Attempts(instance, clock);
  }

  get placement(): Placement {
    return this.stable ?? this.attempts.best;
  }

  get foundStable(): boolean {
    return this.stable !== undefined;
  }

  /** All that can be done without a worker. The watcher follows the first run of proposals. */
  begin(watcher?: Watcher): void {
    const { instance, attempts, clock } = this;
    try {
      attempts.make(1, 0, watcher);
      if (attempts.blockers === 0) this.found(attempts.best);
      else watcher?.loops();
      if (this.finished) return;
      const tries = Math.floor(200_000 / (100 + instance.poolOf.length + instance.applicantOf.length));
      const answer = tries > 10 ? branch(instance, this.optionsLeft(), tries, clock) : "too-big";
      if (answer === "too-big") return;
      if (answer === "none") return this.giveUp();
      this.stable = answer;
      this.finished = true;
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }

  async finish(): Promise<void> {
    try {
      if (!this.finished) await this.searchExactly();
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }

  private async searchExactly(): Promise<void> {
    const { instance, attempts, clock } = this;
    clock.check();
    const { satSearch } = await import("../exact/sat-search");
    try {
      while (!this.finished) {
        const answer = await satSearch(instance, this.optionsLeft(), clock, this.stable);
        if (answer !== "none") this.found(answer);
        else if (this.stable) this.finished = true;
        else this.giveUp();
      }
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      attempts.make(Infinity, 0);
      this.stable ??= attempts.best;
    }
  }

  private found(stable: Placement): void {
    this.stable = stable;
    this.finished = this.instance.couples.length === 0 || this.instance.applicants > UNDOMINATED_UP_TO;
  }

  private giveUp(): void {
    this.impossible = this.finished = true;
    this.attempts.make(ATTEMPTS_AT_FEWEST, 1);
  }

  /** Once a stable matching is known, only those that everybody likes as well are of interest. */
  private optionsLeft(): Options {
    const options = Options.all(this.instance);
    if (this.stable) for (const leader of leaders(this.instance)) options.removeBelow(leader, this.stable[leader]);
    return options;
  }
}
