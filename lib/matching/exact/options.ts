import { NONE } from "../market/numbered";
import { leaders, twin, type Instance, type Placement } from "../solver/instance";

/** The places that are not yet ruled out for each single and couple. */
export class Options {
  private constructor(
    private readonly instance: Instance,
    /** Indexed by choice plus leader, which leaves a cell after each list for staying unmatched. */
    private readonly open: Uint8Array,
  ) {}

  /** Every choice at which all concerned are ranked, and staying unmatched. */
  static all(instance: Instance): Options {
    const { firstChoice, entryOf, poolOf, leader } = instance;
    const open = new Uint8Array(entryOf.length + instance.applicants).fill(1);
    for (let applicant = 0; applicant < instance.applicants; applicant++) {
      const shift = firstChoice[leader[applicant]] + leader[applicant] - firstChoice[applicant];
      for (let choice = firstChoice[applicant]; choice < firstChoice[applicant + 1]; choice++) {
        if (poolOf[choice] !== NONE && entryOf[choice] === NONE) open[choice + shift] = 0;
      }
    }
    return new Options(instance, open);
  }

  has(leader: number, choice: number): boolean {
    return this.open[choice + leader] === 1;
  }

  remove(leader: number, choice: number): void {
    this.open[choice + leader] = 0;
  }

  /** Best first. */
  of(leader: number): number[] {
    const { firstChoice } = this.instance;
    const choices: number[] = [];
    for (let choice = firstChoice[leader]; choice <= firstChoice[leader + 1]; choice++) {
      if (this.has(leader, choice)) choices.push(choice);
    }
    return choices;
  }

  /** How many singles and couples have more than one option. */
  undecided(): number {
    return leaders(this.instance).filter((leader) => this.of(leader).length > 1).length;
  }

  copy(): Options {
    return new Options(this.instance, this.open.slice());
  }

  /** Rules out all that the leader likes less than `choice`. */
  removeBelow(leader: number, choice: number): void {
    this.open.fill(0, choice + leader + 1, this.instance.firstChoice[leader + 1] + leader + 1);
  }
}

export function placementOf(instance: Instance, choose: (leader: number) => number): Placement {
  const placement = new Int32Array(instance.applicants);
  for (const leader of leaders(instance)) {
    placement[leader] = choose(leader);
    if (instance.partner[leader] !== NONE)
      placement[instance.partner[leader]] = twin(instance, leader, placement[leader]);
  }
  return placement;
}
