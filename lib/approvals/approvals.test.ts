import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { members } from "@/db/schema";
import { addAdministrator, liftSafeguard, removeAdministrator, setSafeguard } from "@/lib/administrators/manage";
import { getSettings } from "@/lib/administrators/settings";
import type { Actor } from "@/lib/auth/actor";
import { changeDeadline } from "@/lib/deadlines/manage";
import { readMatchUnchecked } from "@/lib/matches/match";
import { inSeconds, releaseMatch, runMatch } from "@/test/match-day";
import { setWithdrawn } from "@/lib/roster/withdraw";
import { makeMatch, makeMember, makeStandardExample, makeUser, PASSWORD } from "@/test/world";
import { approveStep, declineStep, getWaitingSteps } from "./decide";

const RULE = { safeguard: "requiresApproval" };
const read = (matchId: string) => readMatchUnchecked(db, matchId);

async function underRule() {
  const world = await makeStandardExample();
  const second = await makeMember(world.matchId, "administrator", "Bo");
  await setSafeguard(world.admin, world.matchId, RULE);
  return { ...world, second };
}

async function approve(actor: Actor, matchId: string) {
  const step = (await getWaitingSteps(actor, matchId)).at(-1)!;
  return approveStep(actor, matchId, step.id, { password: PASSWORD });
}

test("the rule needs a second administrator who has accepted", async () => {
  const { matchId, admin } = await makeMatch();
  await addAdministrator(admin, matchId, { name: "Bo", email: "bo@example.org" });
  await expect(setSafeguard(admin, matchId, RULE)).rejects.toMatchObject({ code: "no-approver" });
});

test("a release waits for the other administrator", async () => {
  const { matchId, admin, second } = await underRule();
  await runMatch(admin, matchId);
  await releaseMatch(admin, matchId);
  await expect(approve(admin, matchId)).rejects.toMatchObject({ code: "own-request" });
  expect((await read(matchId)).phase).toBe("closed");
  await approve(second, matchId);
  expect((await read(matchId)).phase).toBe("released");
});

test("a request is checked again when it is approved", async () => {
  const { matchId, admin, second, baker } = await underRule();
  await runMatch(admin, matchId);
  await releaseMatch(admin, matchId);
  await setWithdrawn(admin, matchId, "applicant", "withdrawn", { id: baker.id });
  await expect(approve(second, matchId)).rejects.toMatchObject({ code: "stale" });
  const [{ id }] = await getWaitingSteps(second, matchId);
  await declineStep(second, matchId, id);
  await expect(approveStep(second, matchId, id, { password: PASSWORD })).rejects.toMatchObject({ code: "decided" });
});

test("one administrator cannot lift the rule, remove the other or appoint an approver", async () => {
  const { matchId, admin, second } = await underRule();
  const bo = (await getSettings(admin, matchId)).administrators.find(({ you }) => !you)!;
  await expect(removeAdministrator(admin, matchId, bo.id)).rejects.toMatchObject({ code: "last-administrator" });
  await liftSafeguard(admin, matchId, RULE);
  const puppet = await makeUser("Puppet");
  expect((await addAdministrator(admin, matchId, puppet)).link).toBeUndefined();
  expect(await getSettings(admin, matchId)).toMatchObject({ requiresApproval: true, administrators: { length: 2 } });

  // The approver is shown the link, and so could be the one who accepts it.
  expect((await approve(second, matchId)).link).toContain("/invite/");
  await db.update(members).set({ userId: puppet.userId }).where(eq(members.email, puppet.email));
  await runMatch(second, matchId);
  await releaseMatch(second, matchId);
  await expect(approve(puppet, matchId)).rejects.toMatchObject({ code: "own-request" });
  await approve(admin, matchId);
  expect((await read(matchId)).phase).toBe("released");
});

test("after a run, reopening needs the second administrator even without the rule", async () => {
  const { matchId, admin } = await makeStandardExample();
  const second = await makeMember(matchId, "administrator", "Bo");
  await runMatch(admin, matchId);
  await changeDeadline(admin, matchId, { until: inSeconds(600), reason: "An outage" });
  expect((await read(matchId)).phase).toBe("closed");
  await approve(second, matchId);
  expect((await read(matchId)).phase).toBe("ranking");
});
