// Imports a national match, and one a tenth of the size, through the administrator's import. Run: npx tsx bench/import.ts
import { closeDatabase } from "@/db/client";
import { generateMarket } from "@/lib/matching/generate";
import { type Cell, writeCsv } from "@/lib/sheets";
import { createDatabase } from "@/test/harness/databases";
import startPostgres from "@/test/harness/postgres";
import { apply, preview } from "@/test/imports";
import { makeMatch } from "@/test/world";

/** A roster for each side, and the lists at one row a rank, which is the layout with the most cells. */
function filesOf(size: number): { files: Record<string, Uint8Array>; ranks: number } {
  const { applicants, programs, couples = [] } = generateMarket({ applicants: size });
  const long = (owners: { id: string; ranks?: string[] }[]): Cell[][] =>
    owners.flatMap(({ id, ranks = [] }) => ranks.map((ranked, at) => [id, at + 1, ranked]));
  const tables: Record<string, Cell[][]> = {
    applicants: [["Applicant ID", "Name", "Email"], ...applicants.map(({ id }) => [id, `Person ${id}`, `${id}@example.org`])],
    programs: [
      ["Program ID", "Name", "Positions", "Director email", "Reverts to"],
      ...programs.map(({ id, positions, revertsTo }) => [id, `Hospital ${id}`, positions, `head.${id}@example.org`, revertsTo?.[0].program]),
    ],
    choices: [["Applicant", "Rank", "Program"], ...long(applicants)],
    rankings: [["Program", "Rank", "Applicant"], ...long(programs)],
    pairs: [
      ["Applicant 1", "Applicant 2", "Rank", "Program 1", "Program 2"],
      ...couples.flatMap((couple) => couple.ranks.map((pair, at) => [...couple.applicants, at + 1, ...pair])),
    ],
  };
  const files = Object.entries(tables).map(([name, rows]) => [`${name}.csv`, writeCsv({ name, rows })]);
  return { files: Object.fromEntries(files), ranks: tables.choices.length + tables.rankings.length + tables.pairs.length - 3 };
}

async function measure(size: number): Promise<number> {
  await closeDatabase();
  process.env.DATABASE_URL = (await createDatabase()).url;
  const [{ matchId, admin }, { files, ranks }] = [await makeMatch(), filesOf(size)];
  const start = performance.now();
  const { problems } = await preview(admin, matchId, files);
  const previewed = performance.now();
  if (problems.length > 0 || (await apply(admin, matchId)).state !== "done") throw new Error(JSON.stringify(problems[0]));
  const end = performance.now();
  const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(1)} s`;
  console.log(`${size} applicants, ${ranks} ranks: preview ${seconds(previewed - start)}, import ${seconds(end - previewed)}`);
  return end - start;
}

const stopPostgres = await startPostgres();
try {
  await measure(480); // warms the code up, so that the tenth is not flattered by a slow start
  const [tenth, national] = [await measure(4800), await measure(48_000)];
  console.log(`The national match took ${(national / tenth).toFixed(1)} times as long as a tenth of it (at most 12).`);
  process.exitCode = national / tenth <= 12 ? 0 : 1;
} finally {
  await closeDatabase();
  await stopPostgres();
}
