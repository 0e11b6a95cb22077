import { expect, it } from "vitest";
import { impossible, marketOf, pool, standard } from "@/test/matching/markets";
import { frames, generateMarket, solve, trace, traceToEnd } from ".";

it("tells the standard example step by step", () => {
  expect(
    trace(standard)
      .steps.slice(1, -1)
      .map((step) => step.sentence),
  ).toEqual([
    "Able tries B.",
    "Able is held at B for now.",
    "Baker tries A.",
    "Baker is held at A for now.",
    "Charles tries B.",
    "B is full, but ranks Charles above someone it has, so Charles is held for now.",
    "B has only 1 seat and prefers the other applicant, so Able is displaced.",
    "Able tries A.",
    "Able is held at A for now.",
  ]);
});

it("shows a position handed on at the start, and taken back when the donor fills", () => {
  const { steps } = trace(marketOf([pool("D", 1, "b", "R"), pool("R", 0, "a")], { a: "R", b: "D" }));
  expect(
    frames(steps).map(({ step, seats, heldAt }) => `${step.kind} ${seats.get("R")} ${heldAt.get("a") ?? "-"}`),
  ).toEqual(
    "start 0 -,reverted 1 -,try 1 -,held 1 R,try 1 R,held 1 R,taken-back 0 R,displaced 0 -,unmatched 0 -,final 0 -".split(
      ",",
    ),
  );
});

it("says when the proposals loop", () => {
  const [loop, final] = trace(impossible).steps.slice(-2);
  expect(loop.kind).toBe("loop");
  expect(final.sentence).toContain("No stable matching exists");
});

it("can wait for the SAT solver's answer", async () => {
  const market = generateMarket({ seed: 3, applicants: 5000, couples: 500 });
  const { steps, result } = await traceToEnd(market);
  expect(steps.slice(-3).map((step) => step.kind)).toEqual(["loop", "search", "final"]);
  expect(result).toEqual(await solve(market));
});
