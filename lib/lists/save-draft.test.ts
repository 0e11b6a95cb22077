import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { lists, newId, programs } from "@/db/schema";
import { makeApplicant, makeCouple, makeMember, makeProgram, makeStandardExample, passDeadline } from "@/test/world";
import { MAX_PAIRS, pairEntry } from "./content";
import { getList } from "./get-list";
import { saveDraft } from "./save-draft";

const save = (owner, content, version = 1, notes = {}) =>
  saveDraft(owner, owner.id, { version, notes, content: Array.isArray(content) ? { ranks: content } : content });
const draftOf = async (owner) => (await getList(owner, owner.id)).draft;
const type = (name, positions, ranks = []) => ({ id: name, name, positions, ranks });

test("a save replaces the draft and its notes, and leaves the certified list standing", async () => {
  const { able, a, b, c } = await makeStandardExample();
  expect(await save(able, [c.id, a.id], 1, { [c.id]: "Near home" })).toEqual({ version: 2 });
  expect(await getList(able, able.id)).toMatchObject({
    draft: { content: { ranks: [c.id, a.id] }, notes: { [c.id]: "Near home" } },
    hasChanges: true,
    certified: { number: 1, content: { ranks: [b.id, a.id] } },
  });
  await save(able, [b.id, a.id], 2, { [c.id]: "Near home" });
  expect((await getList(able, able.id)).hasChanges).toBe(false);
});

test("repeating a save whose reply was lost is no conflict, and makes no new version", async () => {
  const { able, c } = await makeStandardExample();
  const notes = { [c.id]: "NUL \0 and half a pair \ud800" };
  expect([await save(able, [c.id], 1, notes), await save(able, [c.id], 1, notes)]).toEqual([
    { version: 2 },
    { version: 2 },
  ]);
});

test("of a director and a coordinator who save at once, one wins and the other is told", async () => {
  const { matchId, a, able, baker } = await makeStandardExample();
  const coordinator = { ...(await makeMember(matchId, "coordinator", "Cora", { programId: a.id })), id: a.id };
  const outcomes = await Promise.allSettled([save(a, [able.id]), save(coordinator, [baker.id])]);
  const winner = outcomes.findIndex(({ status }) => status === "fulfilled");
  expect(outcomes[1 - winner]).toMatchObject({ reason: { code: "conflict" } });
  const seen = await getList([coordinator, a][winner], a.id);
  expect(seen.draft.content.ranks).toEqual([[able.id, baker.id][winner]]);
  expect(seen.editedBy).toBe(["Director A", "Cora"][winner]);
});

test("entries must be of this match, of the other side, and unrepeated", async () => {
  const { matchId, able, baker, charles, a, b } = await makeStandardExample();
  const other = await makeStandardExample();
  const couple = await makeCouple(matchId, baker, charles);
  const refused = [
    [able, [other.a.id]],
    [able, [baker.id]],
    [able, [newId()]],
    [able, [a.id, a.id]],
    [able, ["__proto__"]],
    [able, [pairEntry([a.id, b.id])]],
    [able, { ranks: [], types: [type("x", 1)] }],
    [able, null],
    [a, [b.id]],
    [a, [other.able.id]],
    [a, { ranks: [], types: [] }],
    [a, { ranks: [able.id], types: [type("x", 2)] }],
    [a, { ranks: [], types: [type("x", 2, [able.id, able.id])] }],
    [a, { ranks: [], types: [type("x", 2, [b.id])] }],
    [a, { ranks: [], types: [type("x", 1), type("X", 1)] }],
    [a, { ranks: [], types: [type("x", 3), type("y", -1)] }],
    [couple, [a.id]],
    [couple, ["+"]],
    [couple, [pairEntry([a.id, other.a.id])]],
    [couple, [pairEntry([able.id, null])]],
  ];
  for (const [owner, content] of refused) {
    const before = await draftOf(owner);
    await expect(save(owner, content, owner === couple ? 0 : 1), JSON.stringify(content)).rejects.toMatchObject({
      code: "invalid",
    });
    expect(await draftOf(owner)).toEqual(before);
  }
});

test("a couple's list holds up to its limit of pairs", async () => {
  const { matchId, able, baker } = await makeStandardExample();
  const couple = await makeCouple(matchId, able, baker);
  const ids = Array.from({ length: 32 }, newId);
  await db.insert(programs).values(ids.map((id) => ({ id, matchId, name: id, externalId: id, positions: 1 })));
  const pairs = ids.flatMap((first) => [null, ...ids].map((second) => pairEntry([first, second])));
  await expect(save(couple, pairs.slice(0, MAX_PAIRS + 1), 0)).rejects.toThrow("at most 1,000");
  await save(couple, pairs.slice(0, MAX_PAIRS), 0);
  expect((await draftOf({ ...baker, id: couple.id })).content.ranks).toHaveLength(MAX_PAIRS);
});

test("a withdrawn entry stays on the list, flagged", async () => {
  const { able, a, b } = await makeStandardExample();
  await db.update(programs).set({ withdrawnAt: new Date() }).where(eq(programs.id, b.id));
  await save(able, [a.id, b.id]);
  const { listings } = await getList(able, able.id);
  expect([listings[a.id].withdrawn, listings[b.id].withdrawn]).toEqual([undefined, true]);
});

test("the deadline holds, except for whoever has an extension", async () => {
  const { matchId, able, baker, c } = await makeStandardExample();
  await passDeadline(matchId);
  await db
    .update(lists)
    .set({ extendedUntil: new Date(Date.now() + 60_000) })
    .where(eq(lists.id, baker.id));
  await expect(save(able, [c.id])).rejects.toMatchObject({ code: "closed" });
  expect(await save(baker, [c.id])).toEqual({ version: 2 });
});

test("nobody else reads or saves a list, whatever they send", async () => {
  const { matchId, admin, able } = await makeStandardExample();
  for (const actor of [admin, await makeApplicant(matchId, "Dana"), await makeProgram(matchId, "D")]) {
    await expect(getList(actor, able.id)).rejects.toMatchObject({ code: "not-found" });
    await expect(saveDraft(actor, able.id, undefined)).rejects.toMatchObject({ code: "not-found" });
  }
});
