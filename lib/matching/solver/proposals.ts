import { NONE } from "../market/numbered";
import { Holdings } from "./holdings";
import type { Instance, Placement } from "./instance";

/** Told of each step as it happens. A couple is named by its first partner, and a pair by that partner's choice. */
export type Watcher = {
  refused(applicant: number, choice: number): void;
  held(applicant: number, choice: number): void;
  displaced(applicant: number, pool: number): void;
  unmatched(applicant: number): void;
};

/**
 * Deferred acceptance (Gale and Shapley, 1962), with couples as in Roth and Peranson (1999):
 *
 * 1. Whoever has no place asks down their list until a choice is accepted.
 * 2. A pool that then holds more than its seats lets its worst go. The partner of anyone let go leaves too.
 * 3. A pool that somebody has left is offered to the best single who would rather have it.
 *
 * Without couples step 3 never happens, and each choice is asked for at most once.
 */
export class Proposals {
  readonly holdings: Holdings;
  /** The choice that each applicant is held at or will ask for next. */
  readonly at: Placement;
  /** How often anybody has been given a place: the measure of work done. */
  moves = 0;
  private readonly placed: Uint8Array;
  private readonly waiting: number[] = [];
  private readonly crowded: number[] = [];
  private readonly vacated: number[] = [];

  constructor(
    private readonly instance: Instance,
    private readonly watcher?: Watcher,
  ) {
    this.holdings = new Holdings(instance);
    this.at = instance.firstChoice.slice(0, -1);
    this.placed = new Uint8Array(instance.applicants);
  }

  /** Brings in a single or a couple, and follows the consequences to their end. */
  enter(applicant: number): void {
    this.waiting.push(applicant);
    this.settle();
  }

  /** The best pair above its present one that the couple would be accepted at, or NONE. */
  betterPair(first: number): number {
    for (let choice = this.instance.firstChoice[first]; choice < this.at[first]; choice++) {
      if (this.accepts(first, choice)) return choice;
    }
    return NONE;
  }

  /** Moves a single or a couple up to a choice that accepts them, and follows the consequences to their end. */
  promote(applicant: number, choice: number): void {
    this.place(applicant, choice);
    this.settle();
  }

  /** This ends: couples only move down their lists here, and step 3 waits until nobody is asking. */
  private settle(): void {
    for (;;) {
      const applicant = this.waiting.pop();
      if (applicant !== undefined) this.propose(applicant);
      else if (this.vacated.length > 0) this.offer(this.vacated.pop()!);
      else return;
    }
  }

  private propose(applicant: number): void {
    const end = this.instance.firstChoice[applicant + 1];
    for (let choice = this.at[applicant]; choice < end; choice++) {
      if (this.accepts(applicant, choice)) return this.place(applicant, choice);
      this.watcher?.refused(applicant, choice);
    }
    const partner = this.instance.partner[applicant];
    this.at[applicant] = end;
    if (partner !== NONE) this.at[partner] = this.instance.firstChoice[partner + 1];
    this.watcher?.unmatched(applicant);
  }

  private offer(pool: number): void {
    const { firstEntry, applicantOf, choiceOf, partner } = this.instance;
    for (let entry = firstEntry[pool]; entry < firstEntry[pool + 1]; entry++) {
      const applicant = applicantOf[entry];
      const choice = choiceOf[entry];
      if (choice === NONE || choice >= this.at[applicant] || partner[applicant] !== NONE) continue;
      if (!this.holdings.accepts(choice)) return;
      this.vacated.push(pool);
      return this.place(applicant, choice);
    }
  }

  private accepts(applicant: number, choice: number): boolean {
    const { partner, firstChoice } = this.instance;
    if (partner[applicant] === NONE) return this.holdings.accepts(choice);
    return this.holdings.acceptsPair(choice, choice - firstChoice[applicant] + firstChoice[partner[applicant]]);
  }

  private place(applicant: number, choice: number): void {
    const { firstChoice, partner } = this.instance;
    const other = partner[applicant];
    this.moves++;
    this.leave(applicant, this.vacated);
    if (other !== NONE) this.leave(other, this.vacated);
    this.take(applicant, choice);
    if (other !== NONE) this.take(other, choice - firstChoice[applicant] + firstChoice[other]);
    this.watcher?.held(applicant, choice);
    while (this.crowded.length > 0) this.makeRoom(this.crowded.pop()!);
  }

  private makeRoom(pool: number): void {
    const { count, seats, worst } = this.holdings;
    const { applicantOf, partner, leader } = this.instance;
    while (count[pool] > seats[pool]) {
      const applicant = applicantOf[worst[pool]];
      this.leave(applicant);
      if (partner[applicant] !== NONE) this.leave(partner[applicant], this.vacated);
      this.at[leader[applicant]]++;
      this.waiting.push(leader[applicant]);
      this.watcher?.displaced(applicant, pool);
    }
  }

  private take(applicant: number, choice: number): void {
    const pool = this.instance.poolOf[choice];
    this.at[applicant] = choice;
    if (pool === NONE) return;
    this.placed[applicant] = 1;
    this.holdings.hold(pool, this.instance.entryOf[choice], this.crowded);
    this.crowded.push(pool);
  }

  private leave(applicant: number, vacated?: number[]): void {
    if (!this.placed[applicant]) return;
    const choice = this.at[applicant];
    this.placed[applicant] = 0;
    this.holdings.release(this.instance.poolOf[choice], this.instance.entryOf[choice], vacated);
    vacated?.push(this.instance.poolOf[choice]);
  }
}
