import { stringify } from "csv-stringify/sync";

export type Cell = string | number | null | undefined;

/** A table to write. Its first row holds the headings. */
export type OutputSheet = { name: string; rows: Cell[][] };

/**
 * CSV that Excel opens as UTF-8. Text that a spreadsheet would calculate gets an apostrophe in front, as does such text
 * that has one already, so that reading can take exactly one away.
 */
export function writeCsv({ rows }: OutputSheet): Uint8Array {
  const string = (text: string): string => (/^\s*'*[=+\-@＝＋－＠]/.test(text) ? `'${text.trimStart()}` : text);
  const options = { bom: true, record_delimiter: "\r\n", quoted_match: /[;|\t\r\n]/, cast: { string } };
  return new TextEncoder().encode(stringify(rows, options));
}

/** A workbook in which all text is stored as text, so that it is never calculated and 007 keeps its zeros. */
export async function writeXlsx(sheets: OutputSheet[]): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const workbook = sheets.map(({ name, rows }) => ({
    sheet: name,
    stickyRowsCount: 1,
    columns: rows[0].map((_, column) => ({ width: columnWidth(rows, column) })),
    data: rows.map((row, index) =>
      row.map((cell) => {
        if (typeof cell !== "string") return cell ?? null;
        return { type: String, format: "@", value: escapeForXlsx(cell), ...(index === 0 && BOLD) };
      }),
    ),
  }));
  return new Uint8Array(await (await writeXlsxFile(workbook).toBlob()).arrayBuffer());
}

const BOLD = { fontWeight: "bold" } as const;

function columnWidth(rows: Cell[][], column: number): number {
  return Math.min(50, 3 + Math.max(6, ...rows.slice(0, 200).map((row) => String(row[column] ?? "").length)));
}

/** XLSX spells a character that XML cannot hold as _x000D_, so text that looks like that needs escaping too. */
function escapeForXlsx(text: string): string {
  const code = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text.replace(
    /_(?=x[0-9a-f]{4})|(?![\t\n])[\p{Cc}\ufdd0-\ufdef\ufffd-\uffff]/giu,
    (found) => `_x${code(found)}_`,
  );
}
