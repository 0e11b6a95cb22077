import { byId, numberEntries, readEntries, unknown, type Entry } from "./entries";
import type { Lists, NumberedMarket } from "./numbered";
import { isRecord, MarketError, quote, type Problem } from "./problems";
import { readCouples } from "./read-couples";
import { readReversions } from "./read-reversions";

/** Checks a market and numbers it, in one pass over its lists. Throws a `MarketError` that names every problem. */
export function readMarket(market: unknown): NumberedMarket {
  if (!isRecord(market)) {
    const message = `A market is an object with "programs" and "applicants", not ${quote(market)}.`;
    throw new MarketError([{ path: "market", message }]);
  }
  const problems: Problem[] = [];
  if (market.format !== undefined && market.format !== "matchday/1") {
    problems.push({ path: "format", message: `This version reads "matchday/1", not ${quote(market.format)}.` });
  }
  const applicants = readEntries("applicant", market.applicants, "applicants", problems).sort(byId);
  const programs = readEntries("program", market.programs, "programs", problems).sort(byId);
  const { pools, firstPool, programOfPool } = readPools(programs, problems);
  const types = pools.filter((pool) => pool.kind === "type");

  const applicantNumbers = numberEntries(applicants);
  const programNumbers = numberEntries([...programs, ...types]);
  const typeIds = new Set(types.map((type) => type.id));
  for (const id of typeIds) if ((programNumbers.get(id) ?? 0) >= programs.length) programNumbers.delete(id);
  const notAProgram = (id: unknown): string =>
    typeof id === "string" && typeIds.has(id)
      ? `${quote(id)}, which is a position type. Rank its program instead.`
      : unknown(id, "program");

  const couples = readEntries("couple", market.couples ?? [], "couples", problems).sort(byId);
  const numbered: NumberedMarket = {
    applicantIds: applicants.map((applicant) => applicant.id),
    programIds: programs.map((program) => program.id),
    poolIds: pools.map((pool) => pool.id),
    firstPool,
    programOfPool,
    positions: pools.map(readPositions),
    receivers: readReversions(pools, programNumbers),
    poolRanks: readRanks(pools, applicantNumbers, applicants.length, (id) => unknown(id, "applicant")),
    applicantRanks: readRanks(applicants, programNumbers, programs.length, notAProgram),
    couples: readCouples(couples, {
      applicants,
      applicantNumbers,
      programNumbers,
      programCount: programs.length,
      notAProgram,
    }),
  };
  if (problems.length > 0) throw new MarketError(problems);
  return numbered;
}

type Pools = { pools: Entry[]; firstPool: Int32Array; programOfPool: Int32Array };

function readPools(programs: Entry[], problems: Problem[]): Pools {
  const pools: Entry[] = [];
  const programOfPool: number[] = [];
  const firstPool = new Int32Array(programs.length + 1);
  programs.forEach((program, number) => {
    for (const pool of program.fields.types === undefined ? [program] : readTypes(program, problems)) {
      pools.push(pool);
      programOfPool.push(number);
    }
    firstPool[number + 1] = pools.length;
  });
  return { pools, firstPool, programOfPool: Int32Array.from(programOfPool) };
}

function readTypes(program: Entry, problems: Problem[]): Entry[] {
  for (const field of ["positions", "ranks", "revertsTo"]) {
    if (program.fields[field] !== undefined)
      program.refuse(field, `has "${field}" beside "types". Move it into a type.`);
  }
  const list = program.fields.types;
  if (!Array.isArray(list) || list.length === 0) {
    program.refuse("types", `needs "types" to be a list that is not empty. Add a type, or leave "types" out.`);
    return [];
  }
  const types = readEntries("type", list, `${program.path}.types`, problems);
  for (const type of types) if (type.fields.types !== undefined) type.refuse("types", "cannot have types of its own.");
  return types;
}

function readPositions(pool: Entry): number {
  const { positions } = pool.fields;
  if (typeof positions === "number" && Number.isInteger(positions) && positions >= 0) return positions;
  pool.refuse("positions", `needs "positions" to be a whole number from 0 up, but has ${quote(positions)}.`);
  return 0;
}

function readRanks(
  owners: Entry[],
  numbers: ReadonlyMap<unknown, number>,
  range: number,
  whyUnknown: (id: unknown) => string,
): Lists {
  const lists = owners.map((owner) => owner.list("ranks"));
  const start = new Int32Array(owners.length + 1);
  lists.forEach((list, owner) => (start[owner + 1] = start[owner] + list.length));
  const items = new Int32Array(start[owners.length]);
  const lastSeenAt = new Int32Array(range).fill(-1);

  lists.forEach((list, owner) => {
    const first = start[owner];
    for (let rank = 0; rank < list.length; rank++) {
      const number = numbers.get(list[rank]);
      if (number === undefined) {
        owners[owner].refuse(`ranks[${rank}]`, `ranks ${whyUnknown(list[rank])}`);
      } else if (lastSeenAt[number] >= first) {
        owners[owner].refuse(`ranks[${rank}]`, `ranks ${quote(list[rank])} more than once. Remove the repeated rank.`);
      } else {
        lastSeenAt[number] = first + rank;
        items[first + rank] = number;
      }
    }
  });
  return { start, items };
}
