import fc from "fast-check";
import { expect, test } from "vitest";
import { changesBetween, difference } from "./difference";

const type = (id, positions, ranks = "", name = id) => ({ id, name, positions, ranks: [...ranks] });
const divided = (...types) => ({ ranks: [], types });

test("one drag is one change, however many rows made way", () => {
  expect(changesBetween([..."abcde"], [..."eabcd"])).toEqual([{ entry: "e", from: 5, to: 1 }]);
  expect(changesBetween([..."abcde"], [..."bcdea"])).toEqual([{ entry: "a", from: 1, to: 5 }]);
  expect(changesBetween([..."abc"], [..."xbc"])).toEqual([
    { entry: "x", to: 1 },
    { entry: "a", from: 1 },
  ]);
});

test("of two rows that change places, both have moved, and the row between them has not", () => {
  expect(changesBetween(["a", "b", "c"], ["c", "b", "a"])).toEqual([
    { entry: "c", from: 3, to: 1 },
    { entry: "a", from: 1, to: 3 },
  ]);
});

test("making the listed changes turns any list into any other", () => {
  const list = fc.shuffledSubarray([..."abcdefgh"]);
  fc.assert(
    fc.property(list, list, (before, after) => {
      const changes = changesBetween(before, after);
      const made = before.filter((entry) => !changes.some((change) => change.entry === entry));
      for (const { entry, to } of changes) if (to) made.splice(to - 1, 0, entry);
      expect(made).toEqual(after);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("every change to the types is put into words", () => {
  const before = divided(type("A", 1, "x"), type("B", 2, "xy"), type("C", 1));
  const after = divided(type("B", 1, "xy"), type("A", 1, "x", "Rural"), type("D", 2, "y"));
  expect(difference(before, after)).toEqual({
    types: [
      "B has 1 position instead of 2.",
      "A is now called Rural.",
      "D is a new type, with 2 positions.",
      "The type C is removed.",
      "The types are now in this order: B, Rural, D.",
    ],
    lists: [{ type: after.types[2], changes: [{ entry: "y", to: 1 }] }],
  });
  expect(difference(before, before)).toEqual({ types: [], lists: [] });
});

test("dividing a list into copies of itself changes only the types", () => {
  expect(difference({ ranks: [..."xy"] }, divided(type("A", 1, "xy"), type("B", 2, "xy")))).toEqual({
    types: ["The positions are now divided into types, in this order: A (1 position), B (2 positions)."],
    lists: [],
  });
});
