import type { Applicant, Couple, Market, PlainProgram } from "@/lib/matching";

/** A market small enough to draw. Its ids are its names, and no program shares one with an applicant. */
export type SmallMarket = Omit<Market, "programs" | "couples"> & { programs: PlainProgram[]; couples: Couple[] };

export const APPLICANT_NAMES = ["Able", "Baker", "Charles", "Dana", "Eli", "Farah", "Gita", "Hugo"];
export const PROGRAM_NAMES = ["A", "B", "C", "D", "E", "F"];
export const MOST_POSITIONS = 4;

/** Builds a market from lists written as text, such as `{ Able: "B A" }`. A program has one position unless given more. */
export function smallMarket(
  applicants: Record<string, string>,
  programs: Record<string, string>,
  positions: Record<string, number> = {},
): SmallMarket {
  const entries = (lists: Record<string, string>): Applicant[] =>
    Object.entries(lists).map(([id, list]) => ({ id, ranks: list.split(" ").filter(Boolean) }));
  return {
    format: "matchday/1",
    applicants: entries(applicants),
    programs: entries(programs).map((program) => ({ ...program, positions: positions[program.id] ?? 1 })),
    couples: [],
  };
}

export const STANDARD_EXAMPLE = smallMarket(
  { Able: "B A", Baker: "A B C", Charles: "B A" },
  { A: "Charles Baker Able", B: "Baker Charles Able", C: "Baker" },
  { A: 2 },
);

export const isProgram = (market: SmallMarket, id: string): boolean => market.programs.some((one) => one.id === id);

/** Everyone whom this applicant or program could rank. */
export const otherSide = (market: SmallMarket, id: string): string[] =>
  (isProgram(market, id) ? market.applicants : market.programs).map((other) => other.id);

export const ranksOf = (market: SmallMarket, id: string): string[] =>
  [...market.applicants, ...market.programs].find((one) => one.id === id)?.ranks ?? [];

export const coupleOf = (market: SmallMarket, id: string): Couple | undefined =>
  market.couples.find(({ applicants }) => applicants.includes(id));

export function withRanks(market: SmallMarket, id: string, ranks: string[]): SmallMarket {
  const change = <Entry extends Applicant>(entry: Entry): Entry => (entry.id === id ? { ...entry, ranks } : entry);
  return { ...market, applicants: market.applicants.map(change), programs: market.programs.map(change) };
}

export const ordinal = (place: number): string => `${place}${["st", "nd", "rd"][place - 1] ?? "th"}`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
