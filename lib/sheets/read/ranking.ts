import { recogniseCouples } from "../layout/recognise";
import { recogniseRanking } from "../layout/ranking";
import { type Corrections, IDENTITY_ROLES, nounFor, type Side } from "../layout/roles";
import type { Pair } from "@/lib/matching";
import { type Problem, Problems, quote } from "../problems";
import type { Table } from "../table";
import { withoutNumbering } from "../text";
import { hasColumns, readPairs } from "./couples";
import { Directory } from "./directory";
import { inOrder, type Item, Lottery, type Ordering } from "./order";
import { ItemReader } from "./ranks";
import { Sheet } from "./sheet";
import type { Known, TableReading } from "./types";

/** Reads a sheet that holds a single list. */
export function readRanking(sheet: Sheet, ranked: Directory, ordering: Ordering): string[] {
  const { body, headerRow } = sheet.layout;
  const reader = new ItemReader(sheet, ranked, ordering.scores);
  let items: Item[] = [];
  if (reader.shape) {
    if (body.length > 1)
      sheet.report({ row: body[1] }, "This layout has one list to a row. Keep only the row that you want.");
    items = reader.read(body.slice(0, 1));
  } else if (sheet.has(...IDENTITY_ROLES)) items = body.flatMap((row) => itemOfRow(sheet, row, ranked, reader));
  else
    sheet.report({ row: Math.max(headerRow, 0) }, `No column names the ${ranked.side}. Say which one does.`, "columns");
  return inOrder(sheet, items, ordering).map(({ id }) => id);
}

function itemOfRow(sheet: Sheet, row: number, ranked: Directory, reader: ItemReader): Item[] {
  const { table, headerRow } = sheet.layout;
  const [id, email, name] = [sheet.value(row, "id"), sheet.value(row, "email"), sheet.name(row)];
  const column = sheet.column(id ? "id" : email ? "email" : sheet.has("name") ? "name" : "lastName");
  // Without headings, the comma in "Roe, Jane" will have split it into two cells.
  const whole = headerRow < 0 && !sheet.has("rank") ? table.rows[row].join(", ") : "";
  const placed = sheet.value(row, "institution") && `${name}, ${sheet.value(row, "institution")}`;
  const spellings = id ? [id] : [email, placed, whole, name, withoutNumbering(whole), withoutNumbering(name)];
  const text = spellings.find((each) => ranked.has(each)) ?? (id || withoutNumbering(name) || email);
  const found = ranked.find(text);
  if (!text) {
    if (sheet.value(row, "rank"))
      sheet.report({ row }, `This row names no ${nounFor(ranked.side)}. Fill it in, or remove it.`);
    return [];
  }
  if (!found) sheet.report({ row, column }, () => ranked.explain(text));
  else if (id && ranked.has(name) && !ranked.fits(name).includes(found)) {
    sheet.report(
      { row, column },
      `The ID ${quote(id)} belongs to ${quote(found.name ?? id)}, not to ${quote(name)}. Correct one.`,
    );
  }
  const order = reader.orderOfRow(row, undefined, text);
  return found && order !== undefined ? [{ id: found.id, label: found.name ?? found.id, order, row, column }] : [];
}

export type OwnList<Entry> = { ranks: Entry[]; table: TableReading; tiesBroken: number; problems: Problem[] };
type OwnChoices = { scores?: boolean; lotterySeed?: string; corrections?: Corrections };

/** Reads one person's list of `side`, against those whom they can rank. */
export function readOwnList(table: Table, side: Side, known: Known[], choices: OwnChoices = {}): OwnList<string> {
  const { scores = false, lotterySeed, corrections } = choices;
  const [ranked, problems] = [new Directory(side, known, true), new Problems()];
  const lottery = lotterySeed ? new Lottery(lotterySeed) : undefined;
  const sheet = new Sheet(recogniseRanking(table, ranked, scores, corrections), "ranking", problems);
  const ranks = readRanking(sheet, ranked, { scores, lottery });
  return { ranks, table: sheet.describe(), tiesBroken: lottery?.draws ?? 0, problems: problems.list() };
}

/** Reads one couple's pairs. Rows that name the partners may have them either way round. */
export function readOwnPairs(
  table: Table,
  partners: Known[],
  programs: Known[],
  corrections?: Corrections,
): OwnList<Pair> {
  const problems = new Problems();
  const sheet = new Sheet(recogniseCouples(table, corrections), "couples", problems);
  const [couple, turned] = [new Directory("applicants", partners), new Set<number>()];
  for (const row of sheet.layout.body) {
    (["partner1", "partner2"] as const).forEach((role, at) => {
      const [text, found] = [sheet.value(row, role), couple.find(sheet.value(row, role))];
      if (text && !found)
        sheet.report({ row, column: sheet.column(role) }, `${quote(text)} is neither you nor your partner.`);
      if (found && found.id !== partners[at].id) turned.add(row);
    });
  }
  const readable = hasColumns(sheet, ["program1", "program2"]);
  const ranks = readable ? readPairs(sheet, sheet.layout.body, new Directory("programs", programs), turned) : [];
  return { ranks, table: sheet.describe(), tiesBroken: 0, problems: problems.list() };
}
