"use server";

import { act, change } from "@/app/act";
import type { Reply } from "@/lib/refusal";
import { searchPlaces, type Choices } from "@/lib/reversions/list";
import { saveReversion, type RuleEdit } from "@/lib/reversions/save";

export async function saveReversionAction(matchId: string, rule: RuleEdit): Promise<Reply<{ message: string }>> {
  return change((actor) => saveReversion(actor, matchId, rule));
}

export async function searchPlacesAction(matchId: string, query: string): Promise<Reply<Choices>> {
  return act((actor) => searchPlaces(actor, matchId, query));
}
