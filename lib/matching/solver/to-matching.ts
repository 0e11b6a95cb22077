import { isType, NONE, type NumberedMarket } from "../market/numbered";
import type { Matching } from "../types";
import type { Instance, Placement } from "./instance";

export function toMatching(market: NumberedMarket, { firstChoice, poolOf }: Instance, placement: Placement): Matching {
  // Filled without a prototype, so that `__proto__` is a key like any other.
  const matches: Matching["matches"] = Object.create(null);
  const types: Record<string, string> = Object.create(null);
  let anyType = false;
  market.applicantIds.forEach((id, applicant) => {
    const pool = placement[applicant] < firstChoice[applicant + 1] ? poolOf[placement[applicant]] : NONE;
    matches[id] = pool === NONE ? null : market.programIds[market.programOfPool[pool]];
    if (pool === NONE || !isType(market, pool)) return;
    types[id] = market.poolIds[pool];
    anyType = true;
  });
  for (const record of [matches, types]) Object.setPrototypeOf(record, Object.prototype);
  return anyType ? { matches, types } : { matches };
}
