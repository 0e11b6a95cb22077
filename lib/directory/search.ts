import { and, inArray, isNull, not } from "drizzle-orm";
import { db } from "@/db/client";
import { ownedList } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { storable } from "@/lib/fields";
import { matchesQuery } from "@/lib/search";
import { rankedSide, readListings, type Listing } from "./listing";

export const DIRECTORY_PAGE = 25;
const LAST_PAGE = 10_000;

export type Found = { listings: Listing[]; more: boolean };

/**
 * Those whom a list can rank, in name order after any whose id is the very query. Nothing is counted, so a page costs
 * about the same in a match of any size.
 */
export async function searchDirectory(actor: Actor, listId: string, query: string, page = 1): Promise<Found> {
  const list = await ownedList(db, actor, listId);
  const side = rankedSide(list);
  const text = storable(query).trim().slice(0, 200);
  const offset = (Math.min(LAST_PAGE, Math.max(1, Math.trunc(page) || 1)) - 1) * DIRECTORY_PAGE;
  const present = isNull(side.withdrawnAt);
  const isTheId = inArray(side.externalId, [text, text.toUpperCase(), text.toLowerCase()]);
  const [exact, others] = await Promise.all([
    text && offset === 0 ? readListings(db, list, and(present, isTheId)) : [],
    readListings(db, list, and(present, not(isTheId), matchesQuery(side.search, text)), {
      limit: DIRECTORY_PAGE + 1,
      offset,
    }),
  ]);
  return { listings: [...exact, ...others.slice(0, DIRECTORY_PAGE)], more: others.length > DIRECTORY_PAGE };
}
