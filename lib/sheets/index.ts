// Bytes become tables (files/), each column gets a meaning (layout/), and rows become people and lists (read/).
export { readTables, type SheetFile } from "./files/read-tables";
export { type Cell, type OutputSheet, writeCsv, writeXlsx } from "./files/write";
export { guessKind } from "./layout/kinds";
export type { Corrections, Kind, Role, Side } from "./layout/roles";
export { LIMITS, OWN_LIST_LIMITS } from "./limits";
export { resultSheets, toMarket } from "./market";
export { describeProblem, type Problem, type Remedy, SheetError } from "./problems";
export { type OwnList, readOwnList, readOwnPairs } from "./read/ranking";
export { readMatch } from "./read/read-match";
export type * from "./read/types";
export type { Place, Table } from "./table";
