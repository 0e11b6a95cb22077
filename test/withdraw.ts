import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { applicants } from "@/db/schema";
import { matchToChange } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { marketChanged } from "@/lib/runs/market-changed";

export function withdraw(admin: Actor, matchId: string, id: string, more: Record<string, string> = {}) {
  return db.transaction(async (tx) => {
    await marketChanged(tx, admin, await matchToChange(tx, admin, matchId), more.confirmed === "yes");
    await tx.update(applicants).set({ withdrawnAt: new Date() }).where(eq(applicants.id, id));
  });
}
