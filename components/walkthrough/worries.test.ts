import { expect, test } from "vitest";
import { compare, everyList, partnerWith, tryEveryList, tryEveryRanking } from "./every-list";
import { ranksOf, withRanks } from "./small-market";
import { WORRIES } from "./worries";

function example(worry, tab) {
  const found = WORRIES.find(({ id }) => id === worry).examples.find((one) => one.tab === tab);
  const { market, you, tries, truth, suppose } = found;
  const lists = { "as it starts": ranksOf(market, you), ...tries, ...(truth && { truth }) };
  const outcomes = (world) => Object.values(lists).map((list) => partnerWith(world, you, list));
  return {
    ...found,
    outcomes: outcomes(market),
    supposed: suppose && outcomes(withRanks(market, suppose.id, suppose.ranks)),
  };
}

// Outcomes are listed as the page offers the lists: the starting one, each button's, then the truth.
test.each([
  ["not-chosen", "As an applicant", [null, "C", null]],
  ["not-chosen", "As a director", [null, "Able", null]],
  ["safe-first", "As applicant Y", ["A", "A", null, "A"]],
  ["safe-first", "As applicant X", ["C", "C", "C", "C"], ["A", "A", "C", "C"]],
  ["safe-first", "As a director", ["Y", "X", "Y"], ["X", "X", "X"]],
  ["promises", "As an applicant", ["B", "C", "B"]],
  ["promises", "As a director", ["Charles", "Charles", "Charles"], ["Baker", "Charles", "Baker"]],
  ["beat-it", "As an applicant", ["C", "C", null, "C"]],
  ["beat-it", "As a director", ["Dana", null, "Charles", "Dana"]],
  ["beat-it", "The rare exception", ["Able", "Baker", "Able"], ["Able", null, "Able"]],
])("%s, %s: the library does what the story says", (worry, tab, outcomes, supposed = undefined) => {
  expect(example(worry, tab).outcomes).toEqual(outcomes);
  expect(example(worry, tab).supposed).toEqual(supposed);
});

test("there are 65 different lists of four programs", () => {
  expect(new Set(everyList(["A", "B", "C", "D"]).map(String)).size).toBe(65);
});

test.each([
  ["As an applicant", []],
  ["As a director", []],
  ["The rare exception", [["Baker"]]],
])("%s: the lists that beat the truth are %j", (tab, winners) => {
  const { market, you, truth } = example("beat-it", tab);
  const honest = partnerWith(market, you, truth);
  const better = tryEveryList(market, you, truth).filter(({ got }) => compare(truth, got, honest) === "better");
  expect(better.flatMap(({ lists }) => lists)).toEqual(winners);
});

test("keeping a promise never helps, and often hurts, however the programs rank", () => {
  const { market, you, truth } = example("promises", "As an applicant");
  const { better, same, worse } = tryEveryRanking(market, you, truth, ["C", "A", "B"]);
  expect([better, same + worse]).toEqual([0, 6 ** 3]);
  expect(worse).toBeGreaterThan(100);
});
