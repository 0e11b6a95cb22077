import { db } from "@/db/client";
import { administeredMatch } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { Match } from "@/lib/matches/match";
import { administratorsOf } from "./team";

export type Settings = Pick<
  Match,
  "name" | "timeZone" | "contactEmail" | "requiresApproval" | "requiresTotp" | "erasedAt"
> & {
  administrators: { id: string; name: string; email: string; accepted: boolean; you: boolean }[];
};

export async function getSettings(actor: Actor, matchId: string): Promise<Settings> {
  const { name, timeZone, contactEmail, requiresApproval, requiresTotp, erasedAt } = await administeredMatch(
    db,
    actor,
    matchId,
  );
  const administrators = (await administratorsOf(db, matchId)).map(({ id, name, email, userId }) => {
    return { id, name, email, accepted: userId !== null, you: userId === actor.userId };
  });
  return { name, timeZone, contactEmail, requiresApproval, requiresTotp, erasedAt, administrators };
}
