import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

/** Call at the top of a test file. Gives new paths in a folder that is removed when the file's tests end. */
export function scratchPaths() {
  const folder = mkdtempSync(path.join(tmpdir(), "matchday-scratch-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  return () => path.join(folder, String(count++));
}
