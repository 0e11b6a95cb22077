import { frames, type Step, trace } from "@/lib/matching";
import { coupleOf, ranksOf, type SmallMarket } from "./small-market";

export type Standing = {
  state: "waiting" | "trying" | "held" | "unmatched";
  program: string | null;
  /** How far down their list they have come, from 0. */
  place: number;
};

export type Seating = {
  /** Who sits in each seat. People keep their seat from one scene to the next. */
  seats: (string | null)[];
  /** Those who are trying the program, or whom it holds before it has made room. */
  door: string[];
  /** How many of the empty seats are handed on to another program. */
  handedOn: number;
};

/** One of the library's steps, with all that is needed to draw it. */
export type Scene = { step: Step; applicants: Record<string, Standing>; programs: Record<string, Seating> };

/** An applicant's own list, or their side of their couple's. */
export function choicesOf(market: SmallMarket, id: string): (string | null)[] {
  const couple = coupleOf(market, id);
  return couple ? couple.ranks.map((pair) => pair[couple.applicants.indexOf(id)]) : ranksOf(market, id);
}

/** The place on `id`'s list of the choice that sends them, and any partner, where `at` says; or the list's end. */
function placeOf(market: SmallMarket, id: string, at: (applicant: string) => string | null | undefined): number {
  const together = coupleOf(market, id)?.applicants ?? [id];
  const choices = choicesOf(market, id);
  const place = choices.findIndex((_, i) => together.every((one) => choicesOf(market, one)[i] === (at(one) ?? null)));
  return place < 0 ? choices.length : place;
}

function standingAfter(
  market: SmallMarket,
  id: string,
  step: Step,
  heldAt: Map<string, string>,
  was: Standing,
): Standing {
  const held: Standing = {
    state: heldAt.has(id) || step.kind === "held" ? "held" : "unmatched",
    program: heldAt.get(id) ?? null,
    place: placeOf(market, id, (one) => heldAt.get(one)),
  };
  if (step.kind === "search" || step.kind === "final") return held;
  if (!step.applicants.includes(id)) return was;
  if (step.kind === "refused" || step.kind === "displaced")
    return { state: "waiting", program: null, place: was.place + 1 };
  if (step.kind !== "try" && step.kind !== "move-up") return held;
  const asked = (one: string): string | null => step.pools[step.applicants.indexOf(one)];
  return { state: "trying", program: asked(id), place: placeOf(market, id, asked) };
}

function reseat(was: (string | null)[], count: number, held: string[]): (string | null)[] {
  const kept = Array.from({ length: count }, (_, seat) => held.find((id) => id === was[seat]));
  const standing = held.filter((id) => !kept.includes(id));
  return kept.map((id) => id ?? standing.shift() ?? null);
}

export function scenesOf(market: SmallMarket): Scene[] {
  const ids = market.applicants.map(({ id }) => id);
  const scenes: Scene[] = [];
  for (const { step, heldAt, seats: counts } of frames(trace(market).steps)) {
    const before = scenes.at(-1);
    const scene: Scene = { step, applicants: {}, programs: {} };
    for (const id of ids) {
      const was = before?.applicants[id] ?? { state: "waiting", program: null, place: 0 };
      scene.applicants[id] = standingAfter(market, id, step, heldAt, was);
    }
    for (const { id } of market.programs) {
      const was = before?.programs[id] ?? { seats: [], handedOn: 0 };
      const here = ids.filter((one) => scene.applicants[one].program === id);
      const held = here.filter((one) => scene.applicants[one].state === "held");
      const seats = reseat(was.seats, counts.get(id)!, held);
      // In a reversion's step the donor comes first, and what it hands on is what the receiver's seats change by.
      const [given] = step.pools[0] === id ? step.seats : [];
      const handedOn = was.handedOn + (given ? given.seats - before!.programs[given.pool].seats.length : 0);
      scene.programs[id] = { seats, door: here.filter((one) => !seats.includes(one)), handedOn };
    }
    scenes.push(scene);
  }
  return scenes;
}
