import chardet from "chardet";
import iconv from "iconv-lite";
import { quote, refuse } from "../problems";

const SINGLE_BYTE = ["windows-1252", "windows-1250", "windows-1251", "windows-1253", "macintosh", "cp850"];

/** Turns bytes into text. `encoding` is used only for a file that is not Unicode; without it, one is assumed and named. */
export function decode(file: string, bytes: Uint8Array, encoding?: string): { text: string; assumedEncoding?: string } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (encoding && !iconv.encodingExists(encoding)) {
    refuse({ file, message: `${quote(encoding)} is not an encoding. Try one such as windows-1250.` });
  }
  const wide = wideEncoding(buffer);
  if (wide) return { text: iconv.decode(buffer, wide) };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(buffer) };
  } catch {
    if (encoding) return { text: iconv.decode(buffer, encoding) };
    const lines = buffer.toString("utf8").split(/\r\n?|\n/);
    if (lines.some((line) => /[^\0-\x7f\ufffd]/.test(line) && line.split(/[ \t,;]/).some(isUtf8Word))) {
      const row = lines.findIndex((line) => line.includes("\ufffd")) + 1;
      refuse({ file, row, message: "The file is UTF-8 except in this row. Retype the row, and save as CSV UTF-8." });
    }
    const assumedEncoding = likeliestCodePage(buffer);
    return { text: iconv.decode(buffer, assumedEncoding), assumedEncoding };
  }
}

/** Other encodings form valid UTF-8 by chance, but hardly ever a byte-order mark or an accented Latin letter in a word. */
function isUtf8Word(word: string): boolean {
  return !word.includes("\ufffd") && /^\ufeff|[a-z][À-ž]|[À-ž][a-z]/.test(word);
}

/** UTF-16 and UTF-32 show by their mark, or else by the zero bytes of their commas and line ends. */
function wideEncoding(buffer: Buffer): string | undefined {
  const mark = buffer.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return "utf-32";
  if (mark.startsWith("fffe") || mark.startsWith("feff")) return "utf-16";
  const head = buffer.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 20) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The detector knows languages, but a roster is mostly names, so the reading with the fewest impossible words wins. */
function likeliestCodePage(buffer: Buffer): string {
  const lines = buffer.toString("latin1").split(/[\r\n]/);
  const telling = lines.filter((line) => /[\x80-\xff]/.test(line)).slice(0, 500);
  const sample = Buffer.from(telling.join("\n").slice(0, 50_000), "latin1");
  const detected = chardet.analyse(sample).filter(({ name }) => !/^(UTF|ISO-8859|ASCII)/.test(name));
  const sure = detected.filter(({ confidence }) => confidence >= 50).map(({ name }) => name);
  const candidates = [...sure, ...SINGLE_BYTE, ...detected.map(({ name }) => name)].filter((name) =>
    iconv.encodingExists(name),
  );
  const oddities = candidates.map((name) => oddWords(iconv.decode(sample, name)));
  return candidates[oddities.indexOf(Math.min(...oddities))];
}

const ODD_WORD = [
  /[^\p{L}\p{M}’–—“”°€]/u, // a symbol among letters
  /\p{Ll}\p{Lu}$|\p{Ll}(?![A-Z])\p{Lu}|^\p{Lu}(?![A-Z])\p{Lu}\p{Ll}/u, // an accented capital in mid-word
  /^(?![a-z])\p{Ll}[a-z]*$|^[“”–—’]\p{Ll}/u, // a name that has lost its capital
  /^(?:(?![a-zA-Z])\p{Script=Latin}){3,}$/u, // nothing but accents
  /\p{Script=Latin}(?!\p{Script=Latin})\p{L}|(?!\p{Script=Latin})\p{L}\p{Script=Latin}/u, // two scripts
  /\p{Ll}[–—“”°€]\p{Ll}/u,
  /[\uff61-\uff9f]/, // half-width kana, which is what Chinese and Korean become in a Japanese code page
];

function oddWords(text: string): number {
  const words = text.split(/[\0-@[-`{-\x7f\xa0]+/).filter((word) => /[^\0-\x7f]/.test(word));
  return words.filter((word) => ODD_WORD.some((pattern) => pattern.test(word))).length;
}
