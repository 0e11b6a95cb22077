import { randomBytes } from "node:crypto";
import { withSession } from "@/db/session";

/** A new database in the run's PostgreSQL: migrated and without rows, or with `blank` not even migrated. */
export async function createDatabase({ blank = false, name = `test_${randomBytes(6).toString("hex")}` } = {}) {
  const server = process.env.MATCHDAY_TEST_POSTGRES!;
  const execute = (statement: string) => withSession(server, async (sql) => void (await sql.unsafe(statement)));
  await execute(`create database ${name} template ${blank ? "template0" : "migrated"}`);
  return { url: server.replace(/\w+$/, name), drop: () => execute(`drop database ${name} with (force)`) };
}
