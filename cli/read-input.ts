import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { BadInput } from "./bad-input";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** A file's bytes, or standard input's for `-`. */
export async function readBytes(path: string): Promise<Buffer> {
  try {
    return path === "-" ? await buffer(process.stdin) : readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new BadInput(`Cannot read ${path}: ${REASONS[code] ?? message}.`);
  }
}

export async function readJson(path: string): Promise<unknown> {
  const name = path === "-" ? "Standard input" : path;
  const text = decode(await readBytes(path), name);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new BadInput(`${name} is not valid JSON: ${describe(error as SyntaxError, text)}.`);
  }
}

/** UTF-8 or UTF-16, with or without a byte-order mark. Anything else is refused, since a guess could change an id. */
function decode(bytes: Buffer, name: string): string {
  const [first, second] = bytes;
  const encoding = first === 0 || first === 0xfe ? "utf-16be" : second === 0 || first === 0xff ? "utf-16le" : "utf-8";
  if (encoding === "utf-8" && isAscii(bytes)) return bytes.toString("latin1");
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new BadInput(`${name} is not valid JSON: it is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  }
}

function describe({ message }: SyntaxError, text: string): string {
  if (text.trim() === "") return "it is empty";
  return message.replace(/\s+/g, " ").replace(/(?: in JSON)? at position (\d+).*/, (_, position: string) => {
    const before = text.slice(0, Number(position));
    return ` at line ${before.split("\n").length}, column ${before.length - before.lastIndexOf("\n")}`;
  });
}
