import { sql, type SQL } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { members, messages } from "@/db/schema";

/** Plain text that holds no list and no result: it links to them. */
export type Message = {
  kind: string;
  subject: string;
  body: string;
  path?: string;
  /** Also show it on the person's home page, so that they learn it with no mail server. */
  shown?: boolean;
};

/** Tells each member of a match who fits `who` (a condition on `members`) once, if the transaction commits. */
export async function notifyMembers(tx: Transaction, matchId: string, who: SQL, message: Message): Promise<void> {
  const { kind, subject, body, path = null, shown = false } = message;
  await tx.execute(sql`
    insert into ${messages} (match_id, user_id, email, kind, subject, body, path, shown)
    select distinct on (${members.email})
      ${matchId}, ${members.userId}, ${members.email}, ${kind}, ${subject}, ${body}, ${path}, ${shown}
    from ${members} where ${members.matchId} = ${matchId} and (${who})`);
}

/** The members who own a list: its applicant, both partners, or its program's staff. */
export function ownersOf(listId: string): SQL {
  return sql`${members.programId} = ${listId} or ${members.applicantId} = any(
    array[${listId}::text] || (select array[first_id, second_id] from couples where id = ${listId}))`;
}
