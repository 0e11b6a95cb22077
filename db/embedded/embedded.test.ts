import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchPaths } from "@/test/harness/scratch";
import { withSession } from "../session";
import { openEmbedded, type EmbeddedDatabase } from ".";
import { clusterFolder } from "./cluster";
import { findPostmaster } from "./postmaster";

// The scratch folder is closed to other users, as root's home is.
const folder = path.join(scratchPaths()(), "dossier à données");
const cluster = clusterFolder(folder);
let database: EmbeddedDatabase;
const query = (text: string, url = database.url) => withSession(url, async (sql) => [...(await sql.unsafe(text))]);

beforeAll(async () => {
  database = await openEmbedded(folder);
  await query("create table kept as select 'Łódź' as city");
});
afterAll(() => database.stop());

test("it is durable, speaks UTF-8, sorts names, and asks for its password", async () => {
  expect(await query("select current_setting('fsync') as fsync, upper(city) from kept")).toEqual([
    { fsync: "on", upper: "ŁÓDŹ" },
  ]);
  expect(await query(`select 'é' < 'f' collate "und-x-icu" as sorted`)).toEqual([{ sorted: true }]);
  await expect(query("select", database.url.replace(/:\w+@/, ":wrong@"))).rejects.toThrow("password authentication");
});

test("a second process borrows it, and leaves it running", async () => {
  const second = await openEmbedded(folder);
  expect([second.owned, second.url]).toEqual([false, database.url]);
  await second.stop();
  expect(await query("select from kept")).toHaveLength(1);
});

test("its log holds no values from a failed statement", async () => {
  await query("create table once (value text unique); insert into once values ('first-choice')");
  await expect(query("insert into once values ('first-choice')")).rejects.toThrow();
  const log = fs.readFileSync(path.join(folder, "postgres.log"), "utf8");
  expect(log).toContain("duplicate key");
  expect(log).not.toContain("first-choice");
});

test("killed, it comes back at the same address", async () => {
  const { pid } = findPostmaster(cluster)!;
  process.kill(pid, "SIGKILL");
  await expect.poll(() => findPostmaster(cluster)?.pid ?? pid, { timeout: 60_000 }).not.toBe(pid);
  await expect.poll(() => query("select from kept"), { timeout: 60_000 }).toHaveLength(1);
});

test("after a reboot that gave its old process id to a stranger, it starts and leaves the stranger alone", async () => {
  const pidFile = path.join(cluster, "postmaster.pid");
  const old = fs.readFileSync(pidFile, "utf8");
  await database.stop();
  expect(findPostmaster(cluster)).toBeUndefined();
  const { uid, gid } = fs.statSync(cluster);
  const stranger = spawn("sleep", ["60"], process.getuid?.() === 0 ? { uid, gid } : {});
  fs.writeFileSync(pidFile, old.replace(/^\d+/, String(stranger.pid)));
  database = await openEmbedded(folder);
  expect(await query("select from kept")).toHaveLength(1);
  await database.stop();
  expect(stranger.signalCode).toBeNull();
  stranger.kill();
});

test("data of another major version is refused", async () => {
  fs.writeFileSync(path.join(cluster, "PG_VERSION"), "99\n");
  await expect(openEmbedded(folder)).rejects.toThrow("is PostgreSQL 99's");
});
