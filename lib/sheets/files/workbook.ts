import { strFromU8, strToU8, Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { type Limits, pastLimit } from "../limits";
import { refuse, SheetError } from "../problems";
import { columnIndex, type Table, withoutTrailingBlanks } from "../table";
import { trimCell } from "../text";

/** Reads every sheet of an XLSX file that has something in it. */
export async function parseWorkbook(file: string, bytes: Uint8Array, limits: Limits): Promise<Table[]> {
  const check = (size: Partial<Limits>): void => {
    const message = pastLimit(size, limits);
    if (message) refuse({ file, message });
  };
  try {
    checkUnpackedSize(bytes, check);
    const sheets = await readXlsxFile(prepare(bytes, check), { parseNumber: numberText });
    return sheets
      .map(({ sheet, data }) => ({ file, sheet, rows: data.map((row) => withoutTrailingBlanks(row.map(cellText))) }))
      .filter(({ rows }) => rows.some((row) => row.length > 0));
  } catch (error) {
    if (error instanceof SheetError) throw error;
    refuse({ file, message: "The file is damaged, or is not an Excel workbook. Save it again as XLSX or CSV." });
  }
}

type Check = (size: Partial<Limits>) => void;

/** Believes an archive that says that it is too large, and otherwise counts what really comes out. */
function checkUnpackedSize(bytes: Uint8Array, check: Check): void {
  let [declared, unpackedBytes] = [0, 0];
  unzipSync(bytes, { filter: ({ originalSize }) => ((declared += originalSize), false) });
  check({ unpackedBytes: declared });
  const archive = new Unzip((entry) => {
    entry.ondata = (_error, chunk) => (unpackedBytes += chunk?.length ?? 0);
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += 16_384) {
    archive.push(bytes.subarray(start, start + 16_384));
    check({ unpackedBytes });
  }
}

/**
 * The reader fills each sheet out to a rectangle, so that is measured first. It also reads an error such as #N/A as a
 * blank, which would drop a choice unseen, so those cells are retyped as text.
 */
function prepare(bytes: Uint8Array, check: Check): ArrayBuffer {
  const parts = unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    if (!xml.includes("sheetData")) continue;
    let [rows, columns] = [0, 0];
    for (const [, letters, row, rest] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)["']([^<>]{0,200})/g)) {
      rows = Math.max(rows, Number(row));
      if (!rest.endsWith("/")) columns = Math.max(columns, columnIndex(letters) + 1);
    }
    check({ rows, columns, cells: (cells += rows * columns) });
    if (xml.includes(' t="e"')) parts[name] = strToU8(xml.replace(/(<(?:\w+:)?c [^<>]{0,200})t="e"/g, '$1t="str"'));
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

/** A number as the spreadsheet shows it: 7 for "7.0", and 0.3 for "0.30000000000000004". */
function numberText(stored: string): string {
  return /^\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}

function cellText(value: unknown): string {
  if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "");
  return value === null ? "" : trimCell(String(value));
}
