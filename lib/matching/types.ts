/** The public shapes. Other programs are written against them: add to them freely, change none. */

export type Reversion = { program: string; max?: number };

export type PositionType = { id: string; name?: string; positions: number; ranks: string[]; revertsTo?: Reversion[] };

export type PlainProgram = PositionType & { types?: undefined };

export type TypedProgram = {
  id: string;
  name?: string;
  types: PositionType[];
  positions?: undefined;
  ranks?: undefined;
  revertsTo?: undefined;
};

export type Program = PlainProgram | TypedProgram;

export type Applicant = { id: string; name?: string; ranks: string[] };

/** A program for each partner. `null` leaves that partner unmatched. */
export type Pair = [string | null, string | null];

export type Couple = { applicants: [string, string]; name?: string; ranks: Pair[] };

export type Market = { format: "matchday/1"; programs: Program[]; applicants: Applicant[]; couples?: Couple[] };

/** Who is placed where. Any text is an id, so read these records with `Object.hasOwn` when an id may be absent. */
export type Matching = {
  /** Every applicant's program (never the type), or `null`. */
  matches: Record<string, string | null>;
  /** The type of each applicant who is placed in a program that has types. */
  types?: Record<string, string>;
};

/** A single (one entry in each list) or a couple (two), with the best choice that they block with. */
export type Blocker = {
  applicants: string[];
  programs: (string | null)[];
  /** Present when one of the programs has types. */
  types?: (string | null)[];
};

export type Result = Matching & {
  status: "stable" | "impossible" | "undecided";
  /** Present unless stable. */
  blocking?: Blocker[];
};

export type Verdict = {
  valid: boolean;
  stable: boolean;
  /** Why the matching is not valid, a sentence each. */
  problems: string[];
  /** Who blocks a valid matching. */
  blocking: Blocker[];
};

export type SolveOptions = { timeLimitSeconds?: number };
