import { readMarket } from "./market/read-market";
import { startClock, verifiedResult } from "./solve";
import { toInstance } from "./solver/instance";
import { Search } from "./solver/search";
import { Recorder } from "./tracing/recorder";
import type { Step } from "./tracing/steps";
import type { Market, Result, SolveOptions } from "./types";

export { frames, type Frame, type Step } from "./tracing/steps";

export type Trace = {
  steps: Step[];
  result: Result;
  /** Whether `result` is sure to be what `solve` gives. It is, unless the market needs the SAT solver. */
  complete: boolean;
};

/** The solver's own steps, at once. Throws a `MarketError` for a bad market. */
export function trace(market: Market, options: SolveOptions = {}): Trace {
  const { search, conclude } = begin(market, options);
  return conclude(search.finished);
}

/** As `trace`, but waits for the SAT solver where it is needed, so that the result is always that of `solve`. */
export async function traceToEnd(market: Market, options: SolveOptions = {}): Promise<Trace> {
  const { search, conclude } = begin(market, options);
  await search.finish();
  return conclude(true);
}

function begin(market: Market, options: SolveOptions): { search: Search; conclude: (complete: boolean) => Trace } {
  const clock = startClock(options);
  const numbered = readMarket(market);
  const instance = toInstance(numbered);
  const search = new Search(instance, clock);
  const recorder = new Recorder(market, numbered, instance);
  search.begin(recorder);
  const conclude = (complete: boolean): Trace => {
    const result = verifiedResult(numbered, instance, search);
    return { steps: recorder.conclude(search.placement, result), result, complete };
  };
  return { search, conclude };
}
