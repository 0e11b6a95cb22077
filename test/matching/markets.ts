import type { Market } from "@/lib/matching";

const words = (text: string) => text.split(" ").filter(Boolean);

export const pool = (id: string, positions: number, ranks = "", ...revertsTo) => ({
  id,
  positions,
  ranks: words(ranks),
  ...(revertsTo.length > 0 && { revertsTo: revertsTo.map((to) => (typeof to === "string" ? { program: to } : to)) }),
});

/** Lists are ids between spaces. A couple is keyed by both ids, and a pair is written `P/Q`, with `-` for null. */
export function marketOf(programs, lists: Record<string, string>): Market {
  const entries = Object.entries(lists).map(([who, list]) => [words(who), words(list)]);
  return {
    format: "matchday/1",
    programs,
    applicants: entries.flatMap(([who, list]) => who.map((id) => ({ id, ranks: who.length === 1 ? list : [] }))),
    couples: entries
      .filter(([who]) => who.length === 2)
      .map(([applicants, list]) => ({
        applicants,
        ranks: list.map((pair) => pair.split("/").map((p) => (p === "-" ? null : p))),
      })),
  };
}

export const standard = marketOf(
  [pool("A", 2, "Charles Baker Able"), pool("B", 1, "Baker Charles Able"), pool("C", 1, "Baker Able")],
  { Able: "B A C", Baker: "A B", Charles: "B A" },
);

/** The couple displaces s, who then displaces the couple, who then leave room for s. */
export const impossible = marketOf([pool("P", 1, "x s"), pool("Q", 1, "s y")], { s: "P Q", "x y": "P/Q" });
