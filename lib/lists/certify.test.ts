import { createHash } from "node:crypto";
import { eq } from "drizzle-orm";
import { afterAll, describe, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { certifiedLists, lists, messages, programs, reversions } from "@/db/schema";
import { runJobs } from "@/test/harness/jobs";
import { startMailServer } from "@/test/harness/mail-server";
import { makeApplicant, makeCouple, makeMember, makeProgram, makeStandardExample, passDeadline } from "@/test/world";
import { certifyList } from "./certify";
import { pairEntry } from "./content";
import { getList } from "./get-list";
import { getHome } from "./home";
import { getHistory, getReceipt } from "./receipts";
import { restoreVersion } from "./restore";
import { saveDraft } from "./save-draft";

const server = await startMailServer();
vi.stubEnv("SMTP_URL", server.url);
afterAll(() => server.stop());

const read = (owner) => getList(owner, owner.id);

async function edit(owner, content, notes = {}) {
  const { version } = await read(owner);
  return saveDraft(owner, owner.id, { version, notes, content: Array.isArray(content) ? { ranks: content } : content });
}

const certify = async (owner, more = {}) =>
  certifyList(owner, owner.id, { version: (await read(owner)).version, ...more });
const mailTo = ({ email }) => db.select().from(messages).where(eq(messages.email, email));

test("certifying gives a receipt whose code anyone can recompute, and a confirmation without the list", async () => {
  const { matchId, able, a } = await makeStandardExample();
  const harbour = await makeProgram(matchId, "Harbour General");
  await edit(able, [harbour.id, a.id]);
  expect(await certify(able)).toEqual({ number: 2 });

  const { content, salt, code, text, by } = await getReceipt(able, able.id, "2");
  expect([content.ranks, by]).toEqual([[harbour.id, a.id], "Able"]);
  expect(text).toBe(`["matchday-list/1","${salt}","${able.id}",["${harbour.id}","${a.id}"]]`);
  expect(createHash("sha256").update(text).digest("hex")).toBe(code);

  await runJobs();
  const mail = server.messages.filter(({ to }) => to === able.email).map(({ text }) => text);
  expect(mail).toEqual([expect.stringContaining(`/lists/${able.id}/receipts/2`)]);
  expect(JSON.stringify(mail)).not.toMatch(new RegExp(`Harbour|${harbour.id}|${salt}`));
});

test("a draft that changed after its review is not certified", async () => {
  const { able, a, c } = await makeStandardExample();
  const reviewed = await edit(able, [a.id]);
  await edit(able, [c.id]);
  await expect(certifyList(able, able.id, reviewed)).rejects.toMatchObject({ code: "draft-changed" });
  expect((await read(able)).certified.number).toBe(1);
});

test("certifying one draft again, even at the same moment, makes one version and one confirmation", async () => {
  const { able, c } = await makeStandardExample();
  const reviewed = await edit(able, [c.id]);
  const replies = await Promise.all([1, 2, 3].map(() => certifyList(able, able.id, reviewed)));
  expect(replies).toEqual([{ number: 2 }, { number: 2 }, { number: 2 }]);
  expect(await mailTo(able)).toHaveLength(1);
});

test("an empty list is certified only on purpose", async () => {
  const dana = await makeApplicant((await makeStandardExample()).matchId, "Dana");
  await expect(certify(dana)).rejects.toMatchObject({ fields: { empty: expect.any(String) } });
  expect(await certify(dana, { empty: "yes" })).toEqual({ number: 1 });
});

test("a coordinator cannot certify, and nobody can after the deadline", async () => {
  const { matchId, a, able } = await makeStandardExample();
  const coordinator = { ...(await makeMember(matchId, "coordinator", "Cora", { programId: a.id })), id: a.id };
  await edit(coordinator, [able.id]);
  await expect(certify(coordinator)).rejects.toMatchObject({ code: "director-only" });
  await passDeadline(matchId);
  await expect(certify(a)).rejects.toMatchObject({ code: "closed" });
  expect((await read(a)).certified.number).toBe(1);
});

test("types are certified whole, and only if their positions add up to the program's as it now is", async () => {
  const { a, able, baker } = await makeStandardExample();
  const types = [
    { id: "rural", name: "Rural", positions: 1, ranks: [able.id] },
    { id: "city", name: "City", positions: 2, ranks: [baker.id, able.id] },
  ];
  await edit(a, { ranks: [], types });
  await expect(certify(a)).rejects.toThrow("add up to 3, but the program has 2");
  await db.update(programs).set({ positions: 3 }).where(eq(programs.id, a.id));
  await certify(a);
  await edit(a, { ranks: [], types: types.toReversed() });
  expect(await read(a)).toMatchObject({ hasChanges: true, certified: { number: 2, content: { types } } });
  expect(JSON.stringify(await read(able))).not.toMatch(/rural/i);
});

test("the review counts the reversions that dividing a program would put out of effect", async () => {
  const { matchId, a, b } = await makeStandardExample();
  await db.insert(reversions).values({ matchId, fromProgramId: b.id, toProgramId: a.id, place: 0 });
  expect((await read(a)).strandedReversions).toBe(0);
  await edit(a, { ranks: [], types: [{ id: "rural", name: "Rural", positions: 2, ranks: [] }] });
  expect([(await read(a)).strandedReversions, (await read(b)).strandedReversions]).toEqual([1, 0]);
});

test("an imported list shows as such, until its owner certifies it", async () => {
  const { matchId, admin, a } = await makeStandardExample();
  const dana = await makeApplicant(matchId, "Dana");
  const content = { ranks: [a.id] };
  const row = { listId: dana.id, number: 1, matchId, content, length: 1, salt: "s", code: "c" };
  await db.insert(certifiedLists).values({ ...row, imported: true, certifiedBy: admin.userId });
  await db.update(lists).set({ draft: content, certifiedNumber: 1 }).where(eq(lists.id, dana.id));
  expect((await read(dana)).certified.imported).toBe(true);
  await certify(dana);
  expect((await read(dana)).certified).toMatchObject({ number: 2, imported: false });
});

test("an earlier version is restored into the draft only, and never over changes that were not seen", async () => {
  const { able, baker, a, b, c } = await makeStandardExample();
  const { version } = await edit(able, [c.id]);
  await certify(able);
  const restore = (actor, input) => restoreVersion(actor, able.id, input);
  await expect(restore(able, { number: 1, version: version - 1 })).rejects.toMatchObject({ code: "draft-changed" });
  for (const number of [3, 0, "1e0", "99999999999", undefined]) {
    await expect(restore(able, { number, version })).rejects.toMatchObject({ code: "not-found" });
  }
  await expect(getReceipt(baker, able.id, 1)).rejects.toMatchObject({ code: "not-found" });

  await restore(able, { number: "1", version });
  expect(await read(able)).toMatchObject({
    draft: { content: { ranks: [b.id, a.id] } },
    certified: { number: 2, content: { ranks: [c.id] } },
    hasChanges: true,
  });
  expect((await getHistory(able, able.id)).versions.rows.map(({ number }) => number)).toEqual([2, 1]);
});

describe("a couple's list", () => {
  async function couple() {
    const world = await makeStandardExample();
    const first = await makeCouple(world.matchId, world.baker, world.able);
    const pairs = [pairEntry([world.a.id, world.b.id]), pairEntry([null, world.a.id])];
    await edit(first, pairs);
    return { ...world, first, second: { ...world.able, id: first.id }, pairs };
  }

  test("is certified by the second partner's word, never by the first's twice", async () => {
    const { matchId, first, second, able, pairs } = await couple();
    expect([await certify(first), await certify(first)]).toEqual([{ number: null }, { number: null }]);
    expect(await read(second)).toMatchObject({
      certified: undefined,
      partners: [
        { name: "Baker", you: false, signed: true },
        { name: "Able", you: true, signed: false },
      ],
    });
    expect([(await mailTo(first)).length, (await mailTo(second)).length]).toEqual([0, 1]);

    expect(await certify(second)).toEqual({ number: 1 });
    const home = await getHome(able, matchId);
    expect(home.lists).toMatchObject([{ kind: "couple", certified: { content: { ranks: pairs } } }, { id: able.id }]);
  });

  test("loses the first certification when the pairs change, even if they change back, but not to a note", async () => {
    const { first, second, pairs } = await couple();
    await certify(first);
    await edit(second, pairs.toReversed());
    await edit(second, pairs);
    expect(await certify(second)).toEqual({ number: null });
    await edit(first, pairs, { [pairs[0]]: "Same street" });
    expect(await certify(first)).toEqual({ number: 1 });
  });
});
