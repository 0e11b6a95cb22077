import { expect, test, vi } from "vitest";
import { createDatabase } from "@/test/harness/databases";
import { appliedMigrations, knownMigrations, migrate } from "./migrate";
import { withSession } from "./session";

const known = knownMigrations();
const withMore = (...statements: string[]) => [...known, { hash: "more", statements }];

test("of servers that start together, one migrates", async () => {
  const { url } = await createDatabase({ blank: true });
  const beforeUpgrade = vi.fn();
  const counts = await Promise.all([1, 2, 3].map(() => migrate(url, { beforeUpgrade })));
  expect(counts.sort()).toEqual([0, 0, known.length]);
  expect(beforeUpgrade).not.toHaveBeenCalled();
});

test("data from a newer release is refused", async () => {
  const { url } = await createDatabase();
  await migrate(url, { migrations: withMore("create table newer ()") });
  await expect(migrate(url)).rejects.toThrow("newer release");
});

test("nothing changes if a migration, or the backup before it, fails", async () => {
  const { url } = await createDatabase();
  await expect(migrate(url, { migrations: withMore("create table half ()", "select 1 / 0") })).rejects.toThrow("zero");
  const beforeUpgrade = () => Promise.reject(new Error("no room"));
  await expect(migrate(url, { migrations: withMore("create table half ()"), beforeUpgrade })).rejects.toThrow(
    "no room",
  );
  await withSession(url, async (sql) => {
    expect(await appliedMigrations(sql)).toHaveLength(known.length);
    expect(await sql`select from pg_tables where tablename = 'half'`).toHaveLength(0);
  });
});
