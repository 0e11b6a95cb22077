import { describe, expect, it } from "vitest";
import * as brute from "@/test/matching/brute-force";
import { impossible, marketOf, pool, standard } from "@/test/matching/markets";
import { reordered, tinyMarket } from "@/test/matching/tiny-markets";
import { generateMarket, seating, solve, trace, verify } from ".";

const matchesOf = async (programs, lists) => (await solve(marketOf(programs, lists))).matches;

describe("solve", () => {
  it("gives the standard example's matching and nothing more", async () => {
    expect(await solve(standard)).toStrictEqual({ status: "stable", matches: { Able: "A", Baker: "A", Charles: "B" } });
  });

  it("takes an empty market, empty lists, zero positions and unreturned ranks as ordinary", async () => {
    expect(await solve(marketOf([], {}))).toStrictEqual({ status: "stable", matches: {} });
    const programs = [pool("P", 0, "a"), pool("Q", 1, "b"), pool("R", 1e15, "a")];
    expect(await matchesOf(programs, { a: "P Q R", b: "", "x y": "" })).toEqual({ a: "R", b: null, x: null, y: null });
  });

  it("treats any text as an id", async () => {
    const programs = [{ id: "constructor", types: [pool("__proto__", 1, "__proto__")] }, pool("7", 1, "007 7")];
    const market = marketOf(programs, { ["__proto__"]: "constructor", "7": "7", "007": "7", toString: "" });
    const result = await solve(market);
    expect(JSON.stringify(result)).toBe(
      '{"status":"stable","matches":{"7":null,"007":"7","__proto__":"constructor","toString":null},"types":{"__proto__":"__proto__"}}',
    );
    expect(verify(market, JSON.parse(JSON.stringify(result))).stable).toBe(true);
  });

  it("does not let a lower rank of a donor cost its receiver", async () => {
    expect(await matchesOf([pool("D", 1, "a", "R"), pool("R", 0, "a")], { a: "R D" })).toEqual({ a: "R" });
  });

  it("leaves a share with a receiver that cannot fill it", async () => {
    const programs = [pool("D", 2, "", { program: "E", max: 1 }, "F"), pool("E", 0), pool("F", 0, "a b")];
    const market = marketOf(programs, { a: "F", b: "F" });
    const result = await solve(market);
    expect(result.matches).toEqual({ a: "F", b: null });
    const { pools, reverted } = seating(market, result);
    expect(pools.map(({ id, seats, filled, unfilled }) => [id, seats, filled, unfilled])).toEqual([
      ["D", 2, 0, 0],
      ["E", 1, 0, 1],
      ["F", 1, 1, 0],
    ]);
    expect(reverted).toEqual(["E", "F"].map((to) => ({ from: "D", to, positions: 1 })));
  });

  it.each(["chain", "ring"])("passes one position down a %s of 3,000 programs", async (shape) => {
    const next = (p) => (p < 2999 ? [`P${p + 1}`] : shape === "ring" ? ["P0"] : []);
    const programs = Array.from({ length: 3000 }, (_, p) => pool(`P${p}`, p === 0 ? 1 : 0, "a b", ...next(p)));
    expect(await matchesOf(programs, { a: "P2999", b: "P2999" })).toEqual({ a: "P2999", b: null });
  });

  it("proves a market impossible, and names who blocks", async () => {
    expect(await solve(impossible)).toEqual({
      status: "impossible",
      matches: { s: "P", x: null, y: null },
      blocking: [{ applicants: ["x", "y"], programs: ["P", "Q"] }],
    });
  });

  it("is undecided, with a valid matching, when there is no time", async () => {
    const result = await solve(impossible, { timeLimitSeconds: 0 });
    expect(result.status).toBe("undecided");
    expect(verify(impossible, result)).toMatchObject({ valid: true, stable: false, blocking: result.blocking });
    await expect(solve(standard, { timeLimitSeconds: NaN })).rejects.toThrow("timeLimitSeconds");
  });

  it("changes neither its market nor verify's arguments", async () => {
    const freeze = (value) => JSON.parse(JSON.stringify(value), (_, part) => Object.freeze(part));
    const market = freeze(reordered(generateMarket({ applicants: 300, couples: 30, types: 5, reversions: 9 }), 1));
    expect(verify(market, freeze(await solve(market))).valid).toBe(true);
  });
});

describe("where proposals loop on a large market, the SAT solver", () => {
  it.each([
    [3, "stable", undefined],
    [8, "impossible", 1],
  ])("decides seed %i as %s, whatever the order of the input", async (seed, status, blockers) => {
    const market = generateMarket({ seed, applicants: 5000, couples: 500 });
    expect(trace(market).complete).toBe(false);
    const result = await solve(market);
    expect([result.status, result.blocking?.length]).toEqual([status, blockers]);
    expect(JSON.stringify(await solve(reordered(market, seed)))).toBe(JSON.stringify(result));
  });
});

it("improves on a dominated matching with the SAT solver too, at 200 applicants", async () => {
  let tiny;
  for (let seed = 0; !tiny; seed++) {
    const kinds = trace(tinyMarket(seed)).steps.map((step) => step.kind);
    if (kinds.includes("search") && !kinds.includes("loop")) tiny = tinyMarket(seed);
  }
  const crowd = generateMarket({ applicants: 200 - tiny.applicants.length, couples: 0, programs: 120, ranks: 70 });
  const market = {
    ...tiny,
    programs: [...tiny.programs, ...crowd.programs],
    applicants: [...tiny.applicants, ...crowd.applicants],
  };
  const rules = brute.rewrite(tiny);
  const proposed = trace(market);
  const outcome = brute.toOutcome(rules, await solve(market));
  expect(proposed.complete).toBe(false);
  expect(brute.dominates(outcome, brute.toOutcome(rules, proposed.result))).toBe(true);
  expect(brute.stableOutcomes(rules).filter((other) => brute.dominates(other, outcome))).toEqual([]);
});
