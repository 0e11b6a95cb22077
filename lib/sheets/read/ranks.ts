import { subjectOf } from "../layout/grid";
import { numberInHeading } from "../layout/headings";
import { quote } from "../problems";
import { meansNothing, splitList, withoutNumbering } from "../text";
import type { Directory, Named } from "./directory";
import { checkRankHeading, type Item, orderIn } from "./order";
import type { Sheet } from "./sheet";

const SHAPES = ["choice", "list", "grid", "ranked"] as const;

/** Reads the entries of lists from a sheet, in whichever layout it has. */
export class ItemReader {
  /** Undefined if the sheet has no lists. */
  readonly shape?: (typeof SHAPES)[number];
  private readonly choiceOrder = new Map<number, number>();
  private readonly subjects = new Map<number, Named>();

  constructor(
    private readonly sheet: Sheet,
    private readonly ranked: Directory,
    private readonly scores: boolean,
  ) {
    const { headings, headerRow: row } = sheet.layout;
    const shapes = SHAPES.filter((shape) => sheet.has(shape));
    this.shape = shapes[0];
    sheet.reportUnsure();
    checkRankHeading(sheet, scores);
    if (shapes.length > 1) {
      const message = "This column holds lists in a second layout. Keep one layout, and leave the other unused.";
      sheet.report({ row, column: sheet.column(shapes[1]) }, message, "columns");
    }
    let last = 0;
    for (const column of sheet.columns("choice")) {
      last = numberInHeading(headings[column]) ?? last + 1;
      this.choiceOrder.set(column, last);
    }
    for (const column of sheet.columns("grid")) {
      const subject = subjectOf(headings[column], ranked);
      const found = ranked.find(subject);
      if (found) this.subjects.set(column, found);
      else sheet.report({ row, column }, () => ranked.explain(subject), "columns");
    }
  }

  /** One row, or in the layout with a row for each rank, all of an owner's rows. */
  read(rows: number[], owner?: string): Item[] {
    const { sheet } = this;
    const items: Item[] = [];
    const add = (text: string, order: number | undefined, row: number, column: number): void => {
      const found = this.ranked.find(text) ?? this.ranked.find(withoutNumbering(text));
      if (found && order !== undefined) items.push({ id: found.id, label: found.name ?? found.id, order, row, column });
      if (!found && !meansNothing(text)) sheet.report({ row, column, owner }, () => this.ranked.explain(text));
    };
    for (const row of rows) {
      if (this.shape === "ranked") {
        const [text, column] = [sheet.value(row, "ranked"), sheet.column("ranked")];
        if (text) add(text, this.orderOfRow(row, owner, text), row, column);
        else if (sheet.value(row, "rank"))
          sheet.report({ row, column, owner }, "This rank is given to nobody. Fill it in.");
      } else if (this.shape === "list") {
        this.split(sheet.value(row, "list")).forEach((text, at) => add(text, at, row, sheet.column("list")));
      } else {
        sheet.layout.table.rows[row].forEach((text, column) => {
          if (!text) return;
          const subject = this.subjects.get(column);
          if (this.choiceOrder.has(column)) add(text, this.choiceOrder.get(column), row, column);
          else if (subject) add(subject.id, orderIn(sheet, { row, column, owner }, this.scores), row, column);
        });
      }
    }
    return items;
  }

  /** With no column of ranks, the rows are in order. */
  orderOfRow(row: number, owner: string | undefined, text: string): number | undefined {
    const at = { row, column: this.sheet.column("rank"), owner };
    if (at.column < 0) return row;
    if (!this.scores && meansNothing(this.sheet.value(row, "rank") || "-")) {
      this.sheet.report(at, `${quote(text)} has no rank. Give it one, or remove the row.`);
    }
    return orderIn(this.sheet, at, this.scores);
  }

  private split(cell: string): string[] {
    const items = splitList(cell);
    const allKnown = (texts: string[]): boolean => texts.every((text) => this.ranked.has(text));
    if (this.ranked.has(cell) && (items.length < 2 || !allKnown(items))) return [cell];
    const words = items.length === 1 && !allKnown(items) ? items[0].split(/\s+/) : [];
    return words.length > 1 && allKnown(words) ? words : items;
  }
}
