// Takes a national match from import to match day on the production build, beside matches a tenth and a hundredth of
// its size. Usage: npm run bench:load. docs/performance.md describes the method.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { closeDatabase } from "@/db/client";
import { releaseMatch, runMatch } from "@/test/match-day";
import { figure, MACHINE } from "./figures";
import { CONNECTIONS } from "./load/client";
import { deadline } from "./load/deadline";
import { administration, directory, scripts, type Pages } from "./load/pages";
import { release } from "./load/release";
import { run } from "./load/run";
import { startSite, type Site } from "./load/site";
import { peakMegabytes } from "./load/usage";

const NATIONAL = 48_000;

const folders: string[] = [];
const cleanUp: (() => Promise<unknown>)[] = [];

function start(applicants: number): Promise<Site> {
  folders.push(mkdtempSync(join(tmpdir(), "matchday-load-")));
  return startSite(applicants, folders.at(-1)!, cleanUp);
}

try {
  console.log(`${MACHINE}. ${NATIONAL} applicants, ${CONNECTIONS} connections.\n\nImport`);
  const [hundredth, tenth, national] = [await start(NATIONAL / 100), await start(NATIONAL / 10), await start(NATIONAL)];
  figure("The roster and all lists, previewed and stored", national.importSeconds, "s");
  figure("  against a tenth of the size", national.importSeconds / tenth.importSeconds, "×", { most: 12 });

  const both = [national, tenth];
  await scripts(national);
  await directory(both);
  await administration("during ranking", both, [
    ["/applicants", "@example.org"],
    ["/applicants?page=1000", "@example.org"],
    ["/applicants?q=NAME", "@example.org"],
    ["/applicants?status=certified", "@example.org"],
    ["/applicants?status=uncertified", "No applicants fit"],
    ["/programs", "Hospital"],
    ["/programs?status=certified", "Hospital"],
    ["/report", "Certification"],
  ]);
  const totals: Pages = [
    ["/", "Deadline"],
    ["/invitations", "Invitations"],
    ["/run", "Run"],
  ];
  await administration("that total up the whole match", both, totals, {});
  await run(national, await deadline(national, hundredth), join(folders[0], "market.json"));

  await tenth.connect();
  await runMatch(tenth.admin, tenth.matchId);
  for (const site of [tenth, national]) {
    await site.connect();
    await releaseMatch(site.admin, site.matchId);
  }
  await release(national);
  await administration("after release", both, [
    ["/results", "Hospital"],
    ["/results?page=1000", "Hospital"],
    ["/results?q=NAME", "Placements"],
    ["/results?by=program&show=unfilled", "Hospital"],
    ["/report", "First choice"],
    ["/audit", "Audit"],
  ]);

  console.log("\nMemory");
  figure("The server's peak, through all of the above", peakMegabytes(national), "MB", { most: 1000 });
} finally {
  await closeDatabase();
  for (const stop of cleanUp.reverse()) await stop();
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}
