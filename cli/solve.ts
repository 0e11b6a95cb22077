import { solve } from "@/lib/matching/solve";
import type { Market } from "@/lib/matching/types";
import { exitWith } from "./bad-input";
import { readJson } from "./read-input";
import { print, resultTable } from "./write-output";

export type SolveFlags = { json?: boolean; timeLimit?: number };

export function run(path: string, flags: SolveFlags): Promise<void> {
  return exitWith(async () => {
    const market = (await readJson(path)) as Market;
    const result = await solve(market, { timeLimitSeconds: flags.timeLimit });
    await print(flags.json ? `${JSON.stringify(result)}\n` : resultTable(market, result));
    return result.status === "stable" ? 0 : 1;
  });
}
