import { unknown, type Entry } from "./entries";
import { NONE, type NumberedCouple } from "./numbered";
import { quote } from "./problems";

type Roster = {
  applicants: Entry[];
  applicantNumbers: ReadonlyMap<unknown, number>;
  programNumbers: ReadonlyMap<unknown, number>;
  programCount: number;
  notAProgram: (id: unknown) => string;
};

export function readCouples(couples: Entry[], roster: Roster): NumberedCouple[] {
  const coupleOf = new Map<number, Entry>();
  return couples.map((couple) => {
    const [first, second] = readPartners(couple, roster, coupleOf);
    return { first, second, pairs: readPairs(couple, roster) };
  });
}

function readPartners(couple: Entry, roster: Roster, coupleOf: Map<number, Entry>): number[] {
  const ids = couple.fields.applicants;
  if (!Array.isArray(ids) || ids.length !== 2) {
    couple.refuse("applicants", `needs "applicants" to be a list of exactly two ids.`);
    return [NONE, NONE];
  }
  return [0, 1].map((side) => {
    const field = `applicants[${side}]`;
    const partner = roster.applicantNumbers.get(ids[side]);
    if (partner === undefined) {
      couple.refuse(field, `names ${unknown(ids[side], "applicant")}`);
      return NONE;
    }
    const earlier = coupleOf.get(partner);
    const { ranks } = roster.applicants[partner].fields;
    if (earlier === couple) {
      couple.refuse(field, "names one applicant twice. A couple is two different applicants.");
    } else if (earlier) {
      couple.refuse(field, `names ${quote(ids[side])}, who is also in ${earlier.path}. Nobody can be in two couples.`);
    } else if (Array.isArray(ranks) && ranks.length > 0) {
      roster.applicants[partner].refuse("ranks", `is in ${couple.path} but has a list of their own. Make it [].`);
    }
    coupleOf.set(partner, couple);
    return partner;
  });
}

function readPairs(couple: Entry, { programNumbers, programCount, notAProgram }: Roster): Int32Array {
  const list = couple.list("ranks");
  const pairs = new Int32Array(2 * list.length);
  const seen = new Set<number>();
  for (let rank = 0; rank < list.length; rank++) {
    const pair = list[rank];
    if (!Array.isArray(pair) || pair.length !== 2) {
      couple.refuse(`ranks[${rank}]`, "needs each rank to be a pair: a program id or null for each partner.");
      continue;
    }
    const first = pair[0] === null ? NONE : programNumbers.get(pair[0]);
    const second = pair[1] === null ? NONE : programNumbers.get(pair[1]);
    if (first === undefined) couple.refuse(`ranks[${rank}][0]`, `ranks ${notAProgram(pair[0])}`);
    if (second === undefined) couple.refuse(`ranks[${rank}][1]`, `ranks ${notAProgram(pair[1])}`);
    if (first === undefined || second === undefined) continue;

    const key = first * (programCount + 1) + second;
    if (first === NONE && second === NONE) {
      couple.refuse(`ranks[${rank}]`, "ranks [null, null]. Remove it: both stay unmatched when no pair is possible.");
    } else if (seen.has(key)) {
      couple.refuse(
        `ranks[${rank}]`,
        `ranks [${pair.map(quote).join(", ")}] more than once. Remove the repeated pair.`,
      );
    }
    seen.add(key);
    pairs[2 * rank] = first;
    pairs[2 * rank + 1] = second;
  }
  return pairs;
}
