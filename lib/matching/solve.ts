import { readMarket } from "./market/read-market";
import { toInstance } from "./solver/instance";
import { Proposals } from "./solver/proposals";
import { toMatching } from "./solver/to-matching";
import type { Market, Result, SolveOptions } from "./types";
import { judge } from "./verifier/verify";

export async function solve(market: Market, _options: SolveOptions = {}): Promise<Result> {
  const numbered = readMarket(market);
  const instance = toInstance(numbered);
  const proposals = new Proposals(instance);
  instance.partner.forEach((partner, applicant) => partner < 0 && proposals.enter(applicant));
  for (const couple of instance.couples) proposals.enter(couple);
  for (let round = 0; round < 30; round++) {
    for (const couple of instance.couples) {
      const choice = proposals.betterPair(couple);
      if (choice >= 0) proposals.promote(couple, choice);
    }
  }
  const matching = toMatching(numbered, instance, proposals.at);
  const { stable, blocking } = judge(numbered, matching);
  return stable ? { status: "stable", ...matching } : { status: "undecided", ...matching, blocking };
}
