import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { messages } from "@/db/schema";

/** What a person has been shown, the oldest first. */
export function told({ userId }: { userId: string }) {
  return db
    .select({ kind: messages.kind, subject: messages.subject, body: messages.body })
    .from(messages)
    .where(and(eq(messages.userId, userId), eq(messages.shown, true)))
    .orderBy(messages.createdAt);
}

export const lastTold = async (person: { userId: string }) => (await told(person)).at(-1);
