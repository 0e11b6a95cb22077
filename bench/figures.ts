import { availableParallelism, cpus } from "node:os";

export const MACHINE = `Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`;

export function percentile(values: number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor((values.length * percent) / 100))];
}

export const median = (values: number[]): number => percentile(values, 50);

/** Prints a figure. One that misses its limit makes the benchmark fail. */
export function figure(label: string, value: number, unit: string, { least, most }: Limit = {}): void {
  const met = value >= (least ?? -Infinity) && value <= (most ?? Infinity);
  const limit = least !== undefined ? `at least ${least}` : most !== undefined ? `at most ${most}` : "";
  const digits = ["×", "s"].includes(unit) ? 2 : value < 100 && !Number.isInteger(value) ? 1 : 0;
  console.log(
    `  ${label.padEnd(58)}${value.toFixed(digits).padStart(8)} ${unit.padEnd(4)}${met ? "" : "MISSED: "}${limit}`,
  );
  if (!met) process.exitCode = 1;
}

export type Limit = { least?: number; most?: number };
