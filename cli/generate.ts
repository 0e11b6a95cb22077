import { generateMarket, type GenerateOptions } from "@/lib/matching/generate";
import { BadInput, exitWith } from "./bad-input";
import { print } from "./write-output";

export function run(options: GenerateOptions): Promise<void> {
  return exitWith(async () => {
    try {
      await print(`${JSON.stringify(generateMarket(options))}\n`);
      return 0;
    } catch (error) {
      throw error instanceof RangeError ? new BadInput(error.message) : error;
    }
  });
}
