import type { Clock } from "../solver/clock";

/** A variable's number, negated for "not". */
export type Literal = number;
export const TRUE: Literal = 1;
export const FALSE: Literal = -1;

/** Thrown when a formula outgrows what the SAT solver's memory could hold. */
export class TooLarge extends Error {}
const MOST_LITERALS = 2 ** 25;

/** Clauses for a SAT solver. Constants are folded away, so the decided parts of a market cost nothing. */
export class Formula {
  variables = 1;
  /** Set once a clause is plainly false. */
  contradictory = false;
  private buffer = Int32Array.of(TRUE, 0);
  private length = 2;

  constructor(private readonly clock: Clock) {}

  /** Each clause in turn, ended by 0. */
  get clauses(): Int32Array {
    return this.buffer.subarray(0, this.length);
  }

  variable(): Literal {
    if (this.variables % 1024 === 0) this.clock.check();
    return ++this.variables;
  }

  /** At least one of these must hold. */
  require(literals: Literal[]): void {
    if (literals.includes(TRUE)) return;
    if (this.length + literals.length >= this.buffer.length) this.grow(literals.length + 1);
    const start = this.length;
    for (const literal of literals) if (literal !== FALSE) this.buffer[this.length++] = literal;
    if (this.length === start) this.contradictory = true;
    this.buffer[this.length++] = 0;
  }

  or(literals: Literal[]): Literal {
    if (literals.includes(TRUE)) return TRUE;
    const open = literals.filter((literal) => literal !== FALSE);
    if (open.length <= 1) return open[0] ?? FALSE;
    const any = this.variable();
    for (const literal of open) this.require([-literal, any]);
    this.require([-any, ...open]);
    return any;
  }

  and(literals: Literal[]): Literal {
    return -this.or(literals.map((literal) => -literal));
  }

  private grow(extra: number): void {
    if (this.length > MOST_LITERALS) throw new TooLarge();
    const larger = new Int32Array(2 * (this.length + extra));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
