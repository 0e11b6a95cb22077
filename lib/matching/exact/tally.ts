import { FALSE, TRUE, type Formula, type Literal } from "./formula";

/** A whole number inside a formula, in unary: it is at least `least`, and `above[i]` says that it exceeds `least + i`. */
export type Tally = { least: number; above: Literal[] };

export function constant(value: number): Tally {
  return { least: value, above: [] };
}

/** 1 if the literal holds, else 0. */
export function oneIf(literal: Literal): Tally {
  return literal === TRUE ? constant(1) : literal === FALSE ? constant(0) : { least: 0, above: [literal] };
}

export function atLeast({ least, above }: Tally, value: number): Literal {
  return value <= least ? TRUE : (above[value - least - 1] ?? FALSE);
}

export function plus({ least, above }: Tally, value: number): Tally {
  return { least: least + value, above };
}

export function negative({ least, above }: Tally): Tally {
  return { least: -least - above.length, above: above.map((literal) => -literal).reverse() };
}

export function clamp({ least, above }: Tally, low: number, high: number): Tally {
  if (least >= high) return constant(high);
  const from = Math.max(least, low);
  return { least: from, above: above.slice(from - least, high - least) };
}

/** The totalizer of Bailleux and Boufkhad (2003). A sum above `limit` reads as `limit`. */
export function sum(formula: Formula, a: Tally, b: Tally, limit = Infinity): Tally {
  if (a.above.length + b.above.length === 0) return constant(Math.min(a.least + b.least, limit));
  if (b.above.length === 0) return clamp(plus(a, b.least), -Infinity, limit);
  if (a.above.length === 0) return clamp(plus(b, a.least), -Infinity, limit);
  const least = a.least + b.least;
  if (least >= limit) return constant(limit);
  const length = Math.min(a.above.length + b.above.length, limit - least);
  const total = { least, above: Array.from({ length }, () => formula.variable()) };
  for (let i = a.least; i <= a.least + a.above.length; i++) {
    for (let j = b.least; j <= b.least + b.above.length && i + j <= limit; j++) {
      formula.require([-atLeast(a, i), -atLeast(b, j), atLeast(total, i + j)]);
      if (i + j < limit) formula.require([atLeast(a, i + 1), atLeast(b, j + 1), -atLeast(total, i + j + 1)]);
    }
  }
  return total;
}

/** Whether a ≥ b. */
export function reaches(formula: Formula, a: Tally, b: Tally): Literal {
  if (b.above.length === 0) return atLeast(a, b.least);
  const steps = b.above.map((literal, i) => formula.or([-literal, atLeast(a, b.least + i + 1)]));
  return formula.and([atLeast(a, b.least), ...steps]);
}
