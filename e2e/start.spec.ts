import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { freePort } from "@/db/embedded/postmaster";
import { contentsOf } from "@/test/harness/contents";
import { createDatabase } from "@/test/harness/databases";
import { startInstallation } from "@/test/harness/installation";
import { runCommand, startServer } from "@/test/harness/server";
import { makeStandardExample } from "@/test/world";

let folder: string;
test.beforeEach(() => void (folder = fs.mkdtempSync(path.join(tmpdir(), "matchday-start-"))));
test.afterEach(() => fs.rmSync(folder, { recursive: true }));

const refusal = (sentence: RegExp) => ({ code: 1, output: expect.stringMatching(`^${sentence.source}.*\\.\n$`) });

test("the embedded installation is served once, backed up as it serves, stopped cleanly and kept", async () => {
  const site = await startInstallation(path.join(folder, "data"));
  try {
    expect(site.server.setupUrl).toContain("/setup/");
    await makeStandardExample();
    const { users, certified_lists, audit_log } = (await contentsOf(process.env.DATABASE_URL!)).tables;
    const kept = { tables: { users, certified_lists, audit_log } };

    const { port } = new URL(site.server.url);
    expect(await runCommand(["start", "--port", port], site.env)).toEqual(refusal(/Port \d+ is already in use/));
    expect(await runCommand(["start"], site.env)).toEqual(refusal(/Matchday is already running/));

    const [file, outside] = [path.join(folder, "moving.backup"), await createDatabase({ blank: true })];
    expect(await runCommand(["backup", file], site.env)).toMatchObject({ code: 0 });
    expect(await runCommand(["backup", file], site.env)).toEqual(refusal(/.* already exists/));
    expect(await runCommand(["restore", file], { DATABASE_URL: outside.url })).toMatchObject({ code: 0 });
    expect(await contentsOf(outside.url)).toMatchObject(kept);

    expect(await site.server.stop("SIGINT")).toBe(0);
    expect(site.postgres()).toBeUndefined();
    await site.start();
    expect(site.server.setupUrl).toBeUndefined();
    expect(await contentsOf(process.env.DATABASE_URL!)).toMatchObject(kept);
    expect(await site.server.stop("SIGTERM")).toBe(0);
  } finally {
    await site.stop();
  }
});

test("a database that cannot be reached gets one sentence, without its password", async () => {
  const { url } = await createDatabase();
  for (const change of [{ port: await freePort() }, { pathname: "/missing" }, { username: "stranger" }]) {
    const result = await runCommand(["start"], { DATABASE_URL: Object.assign(new URL(url), change).href });
    expect(result).toEqual(refusal(/The database in DATABASE_URL cannot be reached/));
    expect(result.output).not.toContain(new URL(url).password);
  }
});

test("settings come from .env in the starting folder, unless the environment has them", async () => {
  const { url } = await createDatabase();
  fs.writeFileSync(path.join(folder, ".env"), `DATABASE_URL=${url}\nLOG_LEVEL=silent\nPORT=none\n`);
  const server = await startServer({ DATABASE_URL: undefined, LOG_LEVEL: undefined }, "start", folder);
  expect(await server.stop()).toBe(0);
  expect(server.output()).not.toContain('"level"');
  expect((await contentsOf(url)).tables.installation).toHaveLength(1);
});
