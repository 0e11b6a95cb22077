export { generateMarket, type GenerateOptions } from "./generate";
export { MarketError, type Problem } from "./market/problems";
export { checkReversions, type Donor, type ReversionProblem } from "./reversions";
export { seating, type PoolSeating, type Seating, type Transfer } from "./seating";
export { solve } from "./solve";
export { frames, trace, traceToEnd, type Frame, type Step, type Trace } from "./trace";
export type * from "./types";
export { verify } from "./verifier/verify";
