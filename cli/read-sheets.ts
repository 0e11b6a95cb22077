import { randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import type { Market } from "@/lib/matching/types";
import * as sheets from "@/lib/sheets";
import { ROLES } from "@/lib/sheets/layout/roles";
import { pastLimit } from "@/lib/sheets/limits";
import { describePlace, quote } from "@/lib/sheets/problems";
import { columnIndex } from "@/lib/sheets/table";
import { BadInput } from "./bad-input";
import { readBytes } from "./read-input";
import type { SheetFlags } from "./sheet-flags";

const FILE_FLAGS = {
  applicants: "applicants",
  programs: "programs",
  positions: "programs",
  couples: "couples",
  masterRanking: "ranking",
} as const;

const REMEDIES: Record<sheets.Remedy, string> = {
  scores: "If the numbers are scores, highest best, add --scores.",
  lottery: "To break ties by lottery, add --lottery.",
  keepLatest: "To keep each person's latest response, add --keep-latest.",
  positions: "To take positions from another file, add --positions FILE.",
  columns: "To say what a column holds, add for example --column applicants:C=ignore or --column programs:C-F=choice.",
};

/** `notes` say what was assumed or left unread. */
export type SheetMarket = { market: Market; lottery?: { seed: string; tiesBroken: number }; notes: string[] };

export async function readSheetMarket(
  workbook: string | undefined,
  flags: SheetFlags & { json?: boolean },
): Promise<SheetMarket> {
  try {
    const sources = await readSources(workbook, flags);
    const seed = flags.lottery === true ? randomBytes(8).toString("hex") : flags.lottery;
    const { scores, downColumns, keepLatest } = flags;
    const choices = { scores: sides(scores), downColumns: sides(downColumns), keepLatest, lotterySeed: seed };
    const reading = sheets.readMatch(sources, choices);
    const lottery = seed === undefined ? undefined : { seed, tiesBroken: reading.tiesBroken };
    return {
      market: sheets.toMarket(reading),
      lottery,
      notes: reading.tables.flatMap((table) => notesOn(table, flags.json)),
    };
  } catch (error) {
    if (!(error instanceof sheets.SheetError)) throw error;
    const remedies = new Set(error.problems.flatMap(({ remedy }) => (remedy ? REMEDIES[remedy] : [])));
    throw new BadInput([error.message, ...remedies].join("\n"));
  }
}

function sides(flag: SheetFlags["scores"]): sheets.Side[] {
  return flag === true || flag === "both" ? ["applicants", "programs"] : flag ? [flag] : [];
}

function notesOn(table: sheets.TableReading, onlyWarnings = false): string[] {
  const unused = table.columns.filter(({ role, examples }) => role === "ignore" && examples.length > 0);
  const names = unused.slice(0, 10).map(({ label, heading }) => (heading ? quote(heading) : label));
  return [
    table.assumedEncoding && `read as ${table.assumedEncoding}. If names look wrong, give --encoding.`,
    !onlyWarnings &&
      unused.length > 0 &&
      `columns not used: ${names.join(", ")}${unused.length > 10 ? " and more" : ""}.`,
  ].flatMap((note) => (note ? `${describePlace({ file: table.file, sheet: table.sheet })}: ${note}` : []));
}

async function readSources(workbook: string | undefined, flags: SheetFlags): Promise<sheets.Source[]> {
  const files = new Map<string, sheets.Table[]>();
  const problems: sheets.Problem[] = [];
  const flagged = Object.entries(FILE_FLAGS).map(([flag, kind]) => ({
    flag,
    kind,
    path: flags[flag as keyof typeof FILE_FLAGS],
  }));
  for (const name of new Set([workbook, ...flagged.map(({ path }) => path)])) {
    if (name === undefined) continue;
    try {
      const message = pastLimit({ bytes: statSync(name, { throwIfNoEntry: false })?.size }, sheets.LIMITS);
      if (message) problems.push({ file: name, message });
      else files.set(name, await sheets.readTables({ name, content: await readBytes(name) }, flags));
    } catch (error) {
      if (!(error instanceof sheets.SheetError)) throw error;
      problems.push(...error.problems);
    }
  }
  if (problems.length > 0) throw new sheets.SheetError(problems);

  const sources: sheets.Source[] = [];
  const add = (table: sheets.Table, kind: sheets.Kind, flag: string = kind): void => {
    if (sources.some((source) => source.table === table && source.kind === kind)) return;
    const name = kind === "ranking" ? "master-ranking" : flag;
    sources.push({ table, kind, corrections: corrections(name, kind, flags) });
  };
  for (const { flag, kind, path } of flagged) {
    const tables = files.get(path ?? "") ?? [];
    const fitting = tables.length > 1 ? tables.filter((table) => sheets.guessKind(table) === kind) : tables;
    if (path && fitting.length === 0) throw new BadInput(`${path} has several sheets. Name the one to read "${flag}".`);
    for (const table of fitting) add(table, kind, flag);
  }
  for (const table of files.get(workbook ?? "") ?? []) {
    const kind = sheets.guessKind(table);
    if (kind) add(table, kind);
    else
      process.stderr.write(
        `${describePlace(table)}: not read. If it is needed, name it for what it holds, such as "applicants".\n`,
      );
  }
  return sources;
}

/** Reads flags such as `--column programs:C-F=choice` and `--header-row applicants:3`. */
function corrections(name: string, kind: sheets.Kind, { column = [], headerRow = [] }: SheetFlags): sheets.Corrections {
  const own = (values: string[]): string[] =>
    values.filter((value) => value.startsWith(`${name}:`)).map((value) => value.slice(name.length + 1));
  const columns: Record<number, sheets.Role> = {};
  for (const value of own(column)) {
    const [range, meaning] = value.split("=");
    const role = ROLES[kind].find((each) => each.toLowerCase() === meaning.toLowerCase().replaceAll("-", ""));
    if (!role) throw new BadInput(`--column ${name}:${value}: choose one of ${ROLES[kind].join(", ")}.`);
    const [first, last = first] = range.split("-").map((end) => (/\d/.test(end) ? Number(end) - 1 : columnIndex(end)));
    for (let at = first; at <= last; at++) columns[at] = role;
  }
  const row = own(headerRow).at(-1);
  return { columns, ...(row !== undefined && { headerRow: Number(row) - 1 }) };
}
