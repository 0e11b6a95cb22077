// What a rush of sign-ins costs those already in, and whether an answer's timing tells who has an account.
// Build first, then: npx tsx bench/sign-in.ts
import { closeDatabase } from "@/db/client";
import { actionRequest, builtActions, replyIn, sessionCookies } from "@/test/harness/actions";
import { createDatabase } from "@/test/harness/databases";
import setup from "@/test/harness/postgres";
import { startServer } from "@/test/harness/server";
import { makeUser, PASSWORD } from "@/test/world";

const SAMPLES = 100;
const RUSH = 200;

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function median(times: number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 1];
}

function report(what: string, times: number[], baseline: number[]): void {
  const [ours, theirs] = [median(times), median(baseline)];
  console.log(`${what}: ${(ours / theirs).toFixed(2)} × (medians of ${ours.toFixed(1)} and ${theirs.toFixed(1)} ms)`);
}

async function measure(url: string): Promise<void> {
  const action = builtActions().find(({ name }) => name === "signInAction")!;
  const people = await Promise.all(Array.from({ length: RUSH }, () => makeUser("Applicant")));
  const [cookie] = await sessionCookies([people[0].userId]);

  async function openPage(): Promise<void> {
    const response = await fetch(`${url}/home`, { headers: { cookie }, redirect: "manual" });
    if (!(await response.text()).includes("Your matches")) throw new Error("The page did not open");
  }

  async function signIn(email: string, password: string): Promise<void> {
    const response = await fetch(`${url}/sign-in`, actionRequest(action, ["/home", { email, password }]));
    const refusal = replyIn(await response.text())?.code;
    if (refusal !== (password === PASSWORD ? undefined : "wrong-password")) throw new Error(`Sign-in gave ${refusal}`);
  }

  const [real, unknown, quiet, busy]: number[][] = [[], [], [], []];
  for (const { email } of people.slice(0, SAMPLES)) {
    real.push(await timed(() => signIn(email, "wrong")));
    unknown.push(await timed(() => signIn(`no.${email}`, "wrong")));
    await openPage();
  }
  report("A wrong password, with no account against with one", unknown, real);

  while (quiet.length < SAMPLES) quiet.push(await timed(openPage));
  let waiting = RUSH;
  const rush = timed(() => Promise.all(people.map(({ email }) => signIn(email, PASSWORD).finally(() => waiting--))));
  while (waiting > 0) busy.push(await timed(openPage));
  report(`A signed-in page, during ${RUSH} sign-ins at once against none`, busy, quiet);
  console.log(
    `The rush took ${((await rush) / 1000).toFixed(1)} s, and its slowest page ${Math.max(...busy).toFixed(0)} ms`,
  );
}

const teardown = await setup();
try {
  process.env.DATABASE_URL = (await createDatabase()).url;
  const server = await startServer({ DATABASE_URL: process.env.DATABASE_URL });
  await measure(server.url).finally(() => server.stop());
} finally {
  await closeDatabase();
  await teardown();
}
