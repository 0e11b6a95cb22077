// Installs Matchday into an empty folder as a user would, and tries the command, the site and the typed library there.
//   node scripts/check-package.js        from `npm pack`'s tarball
//   node scripts/check-package.js git    from this repository's last commit, by git URL
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./tools.js";

const folder = fs.mkdtempSync(path.join(tmpdir(), "matchday-package-"));
const command = path.join(folder, "node_modules/.bin/matchday");
const unset = ["DATABASE_URL", "SMTP_URL", "MATCHDAY_URL", "MATCHDAY_DATA", "HOST"].map((name) => [name, ""]);
const env = { ...process.env, ...Object.fromEntries(unset), PORT: "0" };
const run = (program, args, cwd = folder) => execFileSync(program, args, { cwd, env, stdio: "inherit" });

function source() {
  if (process.argv[2] === "git") return `git+${pathToFileURL(path.resolve(root))}`;
  run("npm", ["pack", "--loglevel=error", "--pack-destination", folder], root);
  return `./${fs.readdirSync(folder).find((file) => file.endsWith(".tgz"))}`;
}

async function get(url) {
  const response = await fetch(url, { redirect: "manual" });
  assert.equal(response.status, 200, url);
  return response.text();
}

/** Runs `start` or `demo`, hands its address and what it printed to `check`, and stops it. */
async function whileServing(subcommand, check) {
  const server = spawn(command, [subcommand], { cwd: folder, env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  try {
    let output = "";
    for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
      if ((output += chunk).includes("Matchday is ready")) break;
    }
    const url = output.match(/ready at (\S+)/)?.[1] ?? assert.fail(`matchday ${subcommand} did not start`);
    await get(`${url}/api/health`);
    await check(url, output);
  } finally {
    server.kill();
    await exited;
  }
  assert.equal(server.exitCode, 0, `matchday ${subcommand} did not stop cleanly`);
}

async function checkStart(url, output) {
  await get(output.match(/one-time link:\n(\S+)/)[1]);
  assert.match((await fetch(`${url}/admin`, { redirect: "manual" })).headers.get("location"), /\/sign-in/);
  for (const page of ["/", "/sign-in", "/how-it-works"]) {
    const assets = (await get(url + page)).match(/\/_next\/static\/[^"\\]+\.(js|css)/g);
    for (const asset of new Set(assets)) await get(url + asset);
  }
  run(command, ["backup", "first.backup"]);
  run(command, ["restore", "first.backup", "--data", "restored"]);
}

function checkLibrary() {
  fs.copyFileSync(path.join(root, "test/fixtures/library-user.mts"), path.join(folder, "user.mts"));
  const tsc = path.join(root, "node_modules/typescript/bin/tsc");
  run(process.execPath, [tsc, "--strict", "--module", "nodenext", "--target", "es2022", "user.mts"]);
  run(process.execPath, ["user.mjs"]);
}

try {
  fs.writeFileSync(path.join(folder, "package.json"), "{}");
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", source()]);
  checkLibrary();
  await whileServing("start", checkStart);
  await whileServing("demo", async (url) => assert.match(await get(`${url}/sign-in`), /@example\.org/));
  console.log("The installed package works.");
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
