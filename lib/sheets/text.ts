/** What is left of a reference when case, spacing and Unicode form are set aside. Accents still count. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text) && !/^ | $|  /.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKC")
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/[‘’ʼ]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐-―]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .normalize("NFC");
}

/** Trims white space and the invisible marks that copying leaves at the ends of a cell. */
export function trimCell(cell: string): string {
  const invisible = (character: string): boolean => /[\s\u200b\u200e\u200f\u2060]/.test(character);
  let [start, end] = [0, cell.length];
  while (start < end && invisible(cell[start])) start++;
  while (end > start && invisible(cell[end - 1])) end--;
  return cell.slice(start, end);
}

/** What people type for "nothing here". It counts as blank only where it is nobody's name. */
export function meansNothing(cell: string): boolean {
  return /^([-–—.]+|n\/a|none|no (choice|preference)|not ranked|unranked|nr)$/.test(fold(cell));
}

const ORDINALS =
  `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth
  fifteenth sixteenth seventeenth eighteenth nineteenth twentieth`.split(/\s+/);
const CARDINALS = "one two three four five six seven eight nine ten".split(" ");

/** 2 for "2", "second" or "two". */
export function numberInWord(word: string): number | undefined {
  if (/^\d+$/.test(word)) return Number(word);
  return ORDINALS.indexOf(word) + 1 || CARDINALS.indexOf(word) + 1 || undefined;
}

/** A whole number from 0 up, also as spreadsheets write one: "3.0", "3,00", "3E+00". */
export function parseCount(cell: string): number | undefined {
  const plain = /^\d(\.\d+)?e\+?0?\d$/i.test(cell) ? String(Number(cell)) : cell.normalize("NFKC");
  const digits = /^\+?(\d{1,9})(?:[.,]00?|\.0{4,})?$/.exec(plain)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** A place in a list: "2", "2nd", "#2", "2nd choice", "Second", "Choice 2", "1 (best)". */
export function parseRank(cell: string): number | undefined {
  if (/^\d{1,9}$/.test(cell)) return Number(cell);
  if (cell.length > 60) return undefined;
  const bare = fold(cell)
    .replace(/\s*(\(\D*\)|- \D+)$/, "")
    .replace(/(?<=\d)(st|nd|rd|th)\b|\b(choice|preference|rank|option|priority|place)\b|#|\.$/g, "")
    .trim();
  return parseCount(bare) ?? numberInWord(bare);
}

/** A number from 0 up, with a decimal point or comma. "1,234" could be either of two numbers, so it is neither. */
export function parseScore(cell: string): number | undefined {
  if (cell.length > 60 || /^[1-9]\d{0,2},\d{3}$/.test(cell)) return undefined;
  const parts = /^\+?((?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d{1,2})?) ?(%?)$/i.exec(cell.normalize("NFKC"));
  return parts ? Number(parts[1].replace(",", ".")) / (parts[2] ? 100 : 1) : undefined;
}

/** The items of a list in one cell: `B, A`, `[B,A]`, `["Roe, J", "Doe, J"]`, `Roe, J; Doe, J`, or one to a line. */
export function splitList(cell: string): string[] {
  const inner = /^(\[.*\]|\{.*\})$/s.test(cell) ? cell.slice(1, -1).trim() : cell;
  const quoted = /"[^"]*"|'[^']*'/g;
  if (/^["']/.test(inner) && /^[\s,;]*$/.test(inner.replace(quoted, ""))) {
    return (inner.match(quoted) ?? []).map((item) => item.slice(1, -1).trim()).filter(Boolean);
  }
  const separator = [/[\r\n]/, /;/, /\|/, /(?<!@\S{1,80})>/].find((mark) => mark.test(inner)) ?? ",";
  return inner.split(separator).map(trimCell).filter(Boolean);
}

/** "1. City" and "1) City" without their number. */
export function withoutNumbering(item: string): string {
  return item.replace(/^\d+[.):]\s+/, "");
}
