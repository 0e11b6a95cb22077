import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { marketOf, pool, standard } from "@/test/matching/markets";
import { verify } from "..";

const market = marketOf([pool("P", 1, "a b x"), { id: "T", types: [pool("t", 1, "a"), pool("u", 1, "a")] }], {
  a: "T P",
  b: "P",
  "x y": "",
});
const nobody = { a: null, b: null, x: null, y: null };

it.each([
  [null, '"matches"'],
  [{ matches: [] }, '"matches"'],
  [{ matches: nobody, types: "t" }, '"types"'],
  [{ matches: { a: null, x: null, y: null } }, '"b" is missing'],
  [{ matches: { ...nobody, ghost: null } }, '"ghost", who is not an applicant'],
  [{ matches: nobody, types: { ghost: "t" } }, '"ghost", who is not an applicant'],
  [{ matches: { ...nobody, a: 7 } }, "7, which is no program"],
  [{ matches: { ...nobody, a: "t" } }, '"t", which is no program'],
  [{ matches: { ...nobody, a: "T" } }, 'one of the types of "T"'],
  [{ matches: { ...nobody, a: "P" }, types: { a: "t" } }, 'has the type "t"'],
  [{ matches: { ...nobody, a: "P", b: "P" } }, '"P" holds 2, but has seats for 1'],
  [{ matches: { ...nobody, b: "T" }, types: { b: "t" } }, '"t" holds "b", whom it did not rank'],
  [{ matches: { ...nobody, b: "T" }, types: { b: "t" } }, '"b" did not rank "T"'],
  [{ matches: { ...nobody, x: "P" } }, 'did not rank ["P", null]'],
])("finds %j not valid", (result, words) => {
  const { valid, stable, problems } = verify(market, result);
  expect([valid, stable]).toEqual([false, false]);
  expect(problems.join("\n")).toContain(words);
});

it("names each blocker's best choice, an earlier type included", () => {
  expect(verify(market, { matches: { ...nobody, a: "T" }, types: { a: "u" } }).blocking).toEqual([
    { applicants: ["a"], programs: ["T"], types: ["t"] },
    { applicants: ["b"], programs: ["P"] },
  ]);
});

it("does not believe a result's own status", () => {
  expect(verify(standard, { status: "stable", matches: { Able: "B", Baker: "A", Charles: "A" } }).stable).toBe(false);
});

it("imports nothing from the solver", () => {
  for (const file of readdirSync(import.meta.dirname).filter((name) => !name.includes(".test."))) {
    const imports = readFileSync(`${import.meta.dirname}/${file}`, "utf8").match(/(?<=from ")[^"]+(?=";$)/gm);
    for (const path of imports) expect(path).toMatch(/^(\.\/|\.\.\/market\/|\.\.\/types$)/);
  }
});
