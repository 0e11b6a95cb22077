// Runs every case in DIR/rules and DIR/public through the built command. A case is { about, market, expected }.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";

const MOST_BLOCKERS = 5;
const root = process.argv[2];
if (!root || !existsSync(root)) {
  console.error("Usage: node scripts/check-cases.js DIR, where DIR holds the folders rules and public.");
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "matchday-cases-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

function matchday(args, input) {
  const main = join(import.meta.dirname, "../dist/cli/main.js");
  const { status, stdout, stderr } = spawnSync(process.execPath, [main, ...args], { input, encoding: "utf8" });
  if (status > 1 || !stdout) throw new Error(`matchday ${args[0]} failed: ${stderr.trim()}`);
  return { exit: status, output: JSON.parse(stdout) };
}

function checkResult({ exit, output }, expected) {
  for (const [key, value] of Object.entries(expected)) {
    if (!isDeepStrictEqual(output[key], value))
      throw new Error(`${key} is ${JSON.stringify(output[key])?.slice(0, 200)}`);
  }
  if (exit !== (expected.status === "stable" ? 0 : 1)) throw new Error(`the exit status is ${exit}`);
}

function checkMarket(file) {
  const { market, expected } = JSON.parse(readFileSync(file, "utf8"));
  const path = join(scratch, "market.json");
  writeFileSync(path, JSON.stringify(market));
  const solved = matchday(["solve", path, "--json"]);
  checkResult(solved, expected);
  const { exit, output } = matchday(["verify", path, "-", "--json"], JSON.stringify(solved.output));
  if (!output.valid || exit !== solved.exit) throw new Error("verify disagrees with solve");
  if (output.blocking.length > MOST_BLOCKERS) throw new Error(`${output.blocking.length} block`);
}

const checks = ["rules", "public"].flatMap((folder) =>
  (existsSync(join(root, folder)) ? readdirSync(join(root, folder)) : [])
    .filter((name) => name.endsWith(".json"))
    .map((name) => [`${folder}/${name}`, () => checkMarket(join(root, folder, name))]),
);

// Each folder in DIR/sheets spells a case in DIR/rules, or else is a real set that needs flags.
function checkSheets(folder) {
  const path = (name) => join(root, "sheets", folder, `${name}.csv`);
  if (folder === "wpi-2017") {
    const saved = join(scratch, "market.json");
    const { output } = matchday([
      ...["solve", "--applicants", path("student_preference"), "--programs", path("project_preference")],
      ...["--positions", path("project_capacity"), "--scores", "--down-columns", "programs", "--lottery", "2017"],
      ...["--save-market", saved, "--json"],
    ]);
    const { applicants, programs } = JSON.parse(readFileSync(saved, "utf8"));
    if (applicants.length !== 928 || programs.length !== 46) throw new Error("some rows were not read");
    if (matchday(["verify", saved, "-", "--json"], JSON.stringify(output)).exit !== 0) throw new Error("not stable");
    return;
  }
  const kinds = ["applicants", "programs", "couples"].filter((kind) => existsSync(path(kind)));
  const rule = kinds.includes("couples") ? "couple-one-unmatched" : "standard-example";
  const { expected } = JSON.parse(readFileSync(join(root, "rules", `${rule}.json`), "utf8"));
  checkResult(matchday(["solve", ...kinds.flatMap((kind) => [`--${kind}`, path(kind)]), "--json"]), expected);
}

for (const folder of existsSync(join(root, "sheets")) ? readdirSync(join(root, "sheets")) : []) {
  checks.push([`sheets/${folder}`, () => checkSheets(folder)]);
}

let failures = 0;
for (const [name, check] of checks) {
  const start = performance.now();
  try {
    check();
    console.log(`ok    ${name} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
  } catch (error) {
    failures++;
    console.log(`FAIL  ${name}: ${error.message}`);
  }
}
console.log(`${checks.length - failures} of ${checks.length} cases passed.`);
process.exitCode = failures > 0 || checks.length === 0 ? 1 : 0;
