import clsx from "clsx";
import type { Key, ReactNode } from "react";

export type Column<Row> = {
  header: string;
  cell: (row: Row, index: number) => ReactNode;
  align?: "left" | "right";
  /** For a column of buttons: its header is only read aloud, and it is not printed. */
  actions?: boolean;
  className?: string;
};

type Props<Row> = {
  /** Names the table for screen readers. */
  caption: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey?: (row: Row, index: number) => Key;
  /** Shown instead of a table with no rows. */
  empty?: ReactNode;
  /** Whether a phone shows each row as a block. Turn it off for a few short columns of figures. */
  stack?: boolean;
};

/** The first column names the row. Roles are spelled out because some browsers drop them from a stacked table. */
export function Table<Row>({ caption, columns, rows, rowKey, empty, stack = true }: Props<Row>): ReactNode {
  if (rows.length === 0 && empty) return empty;
  const align = (column: Column<Row>): string | undefined => (column.actions ? "right" : column.align);
  return (
    <div
      role="group"
      aria-label={caption}
      tabIndex={0}
      className="relative overflow-x-auto rounded-xl border bg-surface"
    >
      <table role="table" className={clsx("data-table", stack && "data-table-stacked")}>
        <caption className="sr-only">{caption}</caption>
        <thead>
          <tr role="row">
            {columns.map((column, place) => (
              <th key={place} role="columnheader" scope="col" data-align={align(column)}>
                {column.actions ? <span className="sr-only">{column.header}</span> : column.header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={rowKey?.(row, index) ?? index} role="row">
              {columns.map((column, place) => {
                const Cell = place === 0 ? "th" : "td";
                return (
                  <Cell
                    key={place}
                    role={place === 0 ? "rowheader" : "cell"}
                    data-label={column.actions ? undefined : column.header}
                    data-align={align(column)}
                    className={column.className}
                  >
                    <div className={column.actions ? "flex flex-wrap gap-2 sm:justify-end print:hidden" : undefined}>
                      {column.cell(row, index)}
                    </div>
                  </Cell>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
