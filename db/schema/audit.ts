import { index, integer, json, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { instant, key } from "./columns";

/** Opaque ids, numbers, times and flags only: never a name, a reason or what a list holds. */
export type AuditDetails = Record<string, string | number | boolean | null>;

/**
 * Entries are written here, and a trigger moves them to the log as their transaction commits. The chain's lock is
 * then held for the commit alone, and always taken last.
 */
export const auditInbox = pgTable("audit_inbox", {
  id: uuid().primaryKey().defaultRandom(),
  chain: key().notNull(),
  actorId: key(),
  action: text().notNull(),
  subjectId: key(),
  details: json().$type<AuditDetails>().notNull(),
});

/** Append-only. Each match has a chain under its id, and accounts have the chain `installation`. */
export const auditLog = pgTable(
  "audit_log",
  {
    chain: key().notNull(),
    number: integer().notNull(),
    at: instant().notNull(),
    actorId: key(),
    action: text().notNull(),
    subjectId: key(),
    details: json().$type<AuditDetails>().notNull(),
    hash: text().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.chain, t.number] }),
    index().on(t.subjectId),
    index().on(t.chain, t.action, t.number),
  ],
);
