// The first minutes after release: everybody opens their result, and many must sign in first.
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import type { Result } from "@/lib/matching";
import { replyIn } from "@/test/harness/actions";
import { latestRun } from "@/test/match-day";
import { PASSWORD } from "@/test/world";
import { figure, median } from "../figures";
import { callAction, CONNECTIONS, drive, get, inTurns, rate, type Timing } from "./client";
import type { Site } from "./site";
import { cost } from "./usage";

const TURNS = 12;
const SIGN_INS = 400;
const BYSTANDERS = 4;

/** Opens an applicant's result, and checks it against what the solver returned. */
async function resultOpener(site: Site): Promise<(index: number) => Promise<unknown>> {
  await site.connect();
  const { id: runId } = await latestRun(site.matchId);
  const [{ result }] = await db.execute<{ result: string }>(
    sql`select result from run_records where run_id = ${runId}`,
  );
  const { matches }: Result = JSON.parse(result);
  const programs = new Map(site.directors.map((program) => [program.id, program]));
  return (index) => {
    const { id, name, cookie } = site.applicants[index % site.applicants.length];
    const program = programs.get(matches[id] ?? "");
    const expected = program
      ? [`Congratulations, ${name}<`, `class="result-place">${program.name}<`, `mailto:${program.email}`]
      : ["You did not match", name];
    return get(`${site.server.url}/matches/${site.matchId}/result`, cookie, ...expected);
  };
}

export async function release(site: Site): Promise<void> {
  console.log("\nRelease");
  const { server, matchId, applicants } = site;
  const open = await resultOpener(site);
  const share = Math.ceil(applicants.length / TURNS);
  const [results, signInPages] = await inTurns(TURNS, [
    (turn) => drive(turn === 0 ? 1000 : share, (index) => open(turn * share + index)),
    () => drive(1000, () => get(`${server.url}/sign-in`, "", "Forgot your password?")),
  ]);
  figure("Applicants who opened their own result", results.milliseconds.length, "", { least: applicants.length });
  figure("Result pages", rate(results), "/s");
  figure("Signed-out sign-in pages", rate(signInPages), "/s");
  figure("  the one against the other", rate(results) / rate(signInPages), "×", { least: 0.5 });
  await cost(site, "One result page", 1500, open);
  await cost(site, "A waiting page's question", 2000, (index) =>
    get(`${server.url}/matches/${matchId}/result/stage`, applicants[index].cookie, "released"),
  );

  await signingIn(site, open);
}

async function signingIn(site: Site, open: (index: number) => Promise<unknown>): Promise<void> {
  const { server, applicants } = site;
  console.log("\nSigning in");
  async function signIn(email: string, password: string): Promise<void> {
    const answer = await callAction(`${server.url}/sign-in`, "", "signInAction", "/home", { email, password });
    const outcome = answer.headers["x-action-redirect"] ? "in" : replyIn(answer.text)?.code;
    if (outcome !== (password === PASSWORD ? "in" : "wrong-password")) throw new Error(`A sign-in gave ${outcome}.`);
  }

  const calm = await drive(400, open, BYSTANDERS);
  const burst = drive(SIGN_INS, (index) => signIn(applicants[index].email, PASSWORD), CONNECTIONS - BYSTANDERS);
  const during: number[] = [];
  let signIns: Timing | undefined;
  while (!signIns) {
    const some = drive(5 * BYSTANDERS, (index) => open(during.length + index), BYSTANDERS);
    [signIns] = await Promise.race([Promise.all([burst, some]), some.then(() => [])]);
    during.push(...(await some).milliseconds);
  }
  figure("Sign-ins in a burst", rate(signIns), "/s");
  figure("A result page meanwhile, median", median(during), "ms");
  figure("  against calm", median(during) / median(calm.milliseconds), "×");
  await cost(site, "One sign-in", 200, (index) => signIn(applicants[SIGN_INS + index].email, PASSWORD));

  const guess = (prefix: string) => (turn: number) => drive(1, () => signIn(prefix + applicants[turn].email, "wrong"));
  const [unknown, known] = await inTurns(100, [guess("nobody."), guess("")]);
  figure(
    "A wrong password, with no account against with one",
    median(unknown.milliseconds) / median(known.milliseconds),
    "×",
  );
}
