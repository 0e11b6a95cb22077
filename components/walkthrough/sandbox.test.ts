import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "@/lib/matching";
import { addApplicant, addProgram, changeProgram, joinCouple, remove, splitCouple, withPairs } from "./edits";
import { sandboxLink } from "./link";
import { readLink } from "./read-link";
import { scenesOf } from "./scenes";
import { coupleOf, ranksOf, smallMarket, STANDARD_EXAMPLE, withRanks } from "./small-market";

const codeOf = (market) => new URL(sandboxLink(market), "http://localhost").searchParams.get("market");

/** One of the things that a visitor can do, chosen by three numbers. */
function play(market, [kind, i, j]) {
  const pick = (among, n) => among[n % among.length];
  const singles = market.applicants.filter(({ id }) => !coupleOf(market, id));
  const [one, other] = [pick(singles, i)?.id, pick(singles, j)?.id];
  const [program, receiver] = [pick(market.programs, i)?.id, pick(market.programs, j)?.id];
  const anyone = pick([...market.applicants, ...market.programs], i)?.id;
  const couple = pick(market.couples, i);
  const turned = (list) => [...list.slice(j % 3), ...list.slice(0, j % 3)].reverse();
  const moves = [
    () => market.applicants.length < 8 && addApplicant(market),
    () => market.programs.length < 6 && addProgram(market),
    () => anyone && j < 20 && remove(market, anyone),
    () => anyone && withRanks(market, anyone, turned(ranksOf(market, anyone))),
    () => program && changeProgram(market, program, { positions: j % 3 }),
    () => program !== receiver && changeProgram(market, program, { revertsTo: [{ program: receiver }] }),
    () => one !== other && joinCouple(market, one, other),
    () => couple && j < 20 && splitCouple(market, couple),
    () => couple && program && withPairs(market, couple, [...turned(couple.ranks.filter(([a]) => a)), [null, program]]),
  ];
  return pick(moves, kind)() || market;
}

const number = fc.noBias(fc.nat(62));
const played = fc
  .array(fc.tuple(number, number, number), { maxLength: 40, size: "max" })
  .map((moves) => moves.reduce(play, STANDARD_EXAMPLE));

test("whatever a visitor does, the link brings it back", () => {
  fc.assert(
    fc.property(played, (market) => void expect(readLink(codeOf(market))).toEqual(market)),
    { seed: 1, numRuns: 300 },
  );
});

test("every scene draws each applicant once, and the last shows what solve gives", async () => {
  await fc.assert(
    fc.asyncProperty(played, async (market) => {
      const scenes = scenesOf(market);
      for (const { applicants, programs } of scenes) {
        const atHome = Object.keys(applicants).filter((id) => applicants[id].program === null);
        const away = Object.values(programs).flatMap(({ seats, door }) => [...seats.filter(Boolean), ...door]);
        expect([...atHome, ...away].sort()).toEqual(market.applicants.map(({ id }) => id).sort());
      }
      const { programs } = scenes.at(-1);
      const seated = (id) => Object.keys(programs).find((program) => programs[program].seats.includes(id)) ?? null;
      const shown = Object.fromEntries(market.applicants.map(({ id }) => [id, seated(id)]));
      expect(shown).toEqual((await solve(market)).matches);
    }),
    { seed: 2, numRuns: 150 },
  );
});

test.each([
  ["cut short", codeOf(STANDARD_EXAMPLE).slice(0, -9)],
  ["empty", ""],
  ["not a market", btoa("null")],
  ["with a name of its own", codeOf(smallMarket({ "Call me": "" }, {}))],
  ["with a repeated rank", codeOf(smallMarket({ Able: "A A" }, { A: "" }))],
  ["with too many positions", codeOf(smallMarket({}, { A: "" }, { A: 1e9 }))],
])("a link that is %s is not read", (_, code) => {
  expect(readLink(code)).toBeUndefined();
});
