import { expect, it } from "vitest";
import { marketOf, pool } from "@/test/matching/markets";
import { checkReversions, MarketError, solve } from "..";

async function problemsOf(market) {
  const error = await solve(market).catch((error) => error);
  expect(error).toBeInstanceOf(MarketError);
  return error.problems;
}

it("names every problem at once, each with its id and place", async () => {
  const programs = [
    pool("P", 1.5, "a a ghost"),
    pool("P", -1),
    { id: "T", positions: 1, types: [pool("t", 1)] },
    { id: "E", types: [] },
    pool("D", 1, "", "T", { program: "D", max: 0 }),
    { id: 7, positions: "2", ranks: [] },
  ];
  const market = marketOf(programs, { a: "t nowhere", "x y": "D/- D/- -/- t/D", "y z": "" });
  market.applicants[1].ranks = ["D"];
  const problems = await problemsOf(market);
  const expected = [
    ["programs[0].positions", "P", "whole number"],
    ["programs[0].ranks[1]", "P", '"a" more than once'],
    ["programs[0].ranks[2]", "P", '"ghost", but no applicant'],
    ["programs[1].id", "P", "repeats the id of programs[0]"],
    ["programs[1].positions", "P", "-1"],
    ["programs[2].positions", "T", 'beside "types"'],
    ["programs[3].types", "E", "not empty"],
    ["programs[4].revertsTo[0]", "D", "Name one of its types"],
    ["programs[4].revertsTo[0]", "D", "Only the last"],
    ["programs[4].revertsTo[1]", "D", "itself"],
    ["programs[4].revertsTo[1]", "D", "from 1 up"],
    ["programs[5].id", undefined, "text in quotes"],
    ["programs[5].positions", undefined, '"2"'],
    ["applicants[0].ranks[0]", "a", "position type"],
    ["applicants[0].ranks[1]", "a", '"nowhere", but no program'],
    ["applicants[1].ranks", "x", "a list of their own"],
    ["applicants[3].id", "y", "repeats the id"],
    ["couples[0].ranks[1]", "x", "more than once"],
    ["couples[0].ranks[2]", "x", "[null, null]"],
    ["couples[0].ranks[3][0]", "x", "position type"],
    ["couples[1].applicants[0]", "y", "two couples"],
  ];
  for (const [path, id, words] of expected)
    expect(problems).toContainEqual({ path, id, message: expect.stringContaining(words) });
  expect(problems).toHaveLength(expected.length);
});

it("refuses a wrong value anywhere in a market with a MarketError, never a crash", async () => {
  const programs = [pool("P", 1, "x", { program: "t", max: 1 }), { id: "T", types: [pool("t", 1, "a")] }];
  const good = marketOf(programs, { a: "T", "x y": "P/-" });
  const spoilt = (value, junk) => [
    junk,
    ...Object.keys(typeof value === "object" ? (value ?? {}) : {}).flatMap((key) =>
      spoilt(value[key], junk).map((part) =>
        Array.isArray(value) ? value.with(key, part) : { ...value, [key]: part },
      ),
    ),
  ];
  for (const junk of [true, -1, "", {}, [[]]]) for (const market of spoilt(good, junk)) await problemsOf(market);
  for (const market of [null, undefined].flatMap((junk) => spoilt(good, junk))) {
    await solve(market).catch((error) => expect(error).toBeInstanceOf(MarketError));
  }
});

it("names the entry that has the bad reversion, where its id is repeated", async () => {
  const problems = await problemsOf(marketOf([pool("P", 1, "", "Nowhere"), pool("P", 1)], {}));
  expect(problems.map(({ path }) => path)).toEqual(["programs[1].id", "programs[0].revertsTo[0]"]);
});

it("allows rings and diamonds, but no ring with a way out", () => {
  const first = (program) => ({ program, max: 1 });
  const codes = (...donors) => checkReversions(donors).map(({ code, donor, index }) => [code, donor, index]);
  expect(codes(pool("A", 1, "", "B"), pool("B", 1, "", "A"), pool("C", 1, "", first("A"), "B"))).toEqual([]);
  expect(codes(pool("A", 1, "", first("B"), "C"), pool("B", 1, "", "C"), pool("C", 1))).toEqual([]);
  expect(codes(pool("A", 1, "", first("C"), "B"), pool("B", 1, "", "A"), pool("C", 1))).toEqual([
    ["branching-ring", "A", 1],
  ]);
  expect(codes(pool("A", 1, "", first("B"), "B"), pool("B", 1))).toEqual([["repeated", "A", 1]]);
});
