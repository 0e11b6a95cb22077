import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { openEmbedded } from "@/db/embedded";
import { migrate } from "@/db/migrate";
import { createDatabase } from "./databases";

/** Global setup for Vitest and Playwright: one throwaway PostgreSQL for the run, with a migrated template in it. */
export default async function setup() {
  const folder = mkdtempSync(path.join(tmpdir(), "matchday-test-"));
  const server = await openEmbedded(folder, { disposable: true });
  async function teardown() {
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  }
  try {
    process.env.MATCHDAY_TEST_POSTGRES = server.url;
    await migrate((await createDatabase({ name: "migrated", blank: true })).url);
  } catch (error) {
    await teardown();
    throw error;
  }
  return teardown;
}
