import { MarketError } from "@/lib/matching/market/problems";

/** Something that the person at the keyboard can put right. */
export class BadInput extends Error {}

/** Runs a subcommand that returns its exit status. Any failure is told in words, with status 2, as 1 is a verdict. */
export async function exitWith(work: () => Promise<number>): Promise<void> {
  try {
    process.exitCode = await work();
  } catch (error) {
    const expected = error instanceof BadInput || error instanceof MarketError;
    const message = error instanceof Error ? error.message : String(error);
    process.stderr.on("error", () => {}); // a reader that has left must not change the status
    process.stderr.write(expected ? `${message}\n` : `Matchday could not finish: ${message}\n`);
    process.exitCode = 2;
  }
}
