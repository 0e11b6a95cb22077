import { isType, NONE, type NumberedMarket } from "../market/numbered";
import { isRecord, quote } from "../market/problems";

/** Each applicant's pool, or NONE, from a result that may be anything at all. */
export function readMatching(market: NumberedMarket, result: unknown, problems: string[]): Int32Array {
  const { applicantIds, programIds, poolIds, firstPool } = market;
  const poolOf = new Int32Array(applicantIds.length).fill(NONE);
  const matches = isRecord(result) ? result.matches : undefined;
  const types = (isRecord(result) ? result.types : undefined) ?? {};
  if (!isRecord(matches) || !isRecord(types)) {
    problems.push(`A result needs "matches", and may have "types": objects whose keys are the applicants' ids.`);
    return poolOf;
  }
  const programs = new Map<unknown, number>(programIds.map((id, program) => [id, program]));
  const typeOf = new Map(Object.entries(types));
  let found = 0;

  const refuse = (id: string, why: string): void => void problems.push(`Applicant ${quote(id)} ${why}`);
  applicantIds.forEach((id, applicant) => {
    if (!Object.hasOwn(matches, id)) return refuse(id, `is missing from "matches". Write null for unmatched.`);
    found++;
    const placed = matches[id];
    const type = typeOf.get(id);
    const program = programs.get(placed);
    if (program === undefined && placed !== null)
      return refuse(id, `is placed at ${quote(placed)}, which is no program.`);
    if (program !== undefined && isType(market, firstPool[program])) {
      const index = poolIds.slice(firstPool[program], firstPool[program + 1]).indexOf(type as string);
      if (index < 0)
        return refuse(id, `needs one of the types of ${quote(placed)} in "types", but has ${quote(type)}.`);
      poolOf[applicant] = firstPool[program] + index;
    } else if (type !== undefined && type !== null) {
      refuse(id, `has the type ${quote(type)}, but is not placed in a program that has types.`);
    } else if (program !== undefined) {
      poolOf[applicant] = firstPool[program];
    }
  });

  const keys = Object.keys(matches);
  const suspects = [...typeOf.keys()].filter((id) => !Object.hasOwn(matches, id));
  if (keys.length > found || suspects.length > 0) {
    const known = new Set(applicantIds);
    for (const id of [...keys, ...suspects]) {
      if (!known.has(id)) problems.push(`The result names ${quote(id)}, who is not an applicant in this market.`);
    }
  }
  return poolOf;
}
