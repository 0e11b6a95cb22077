import { withSession } from "@/db/session";

/** Every row of every table as text, with the waiting jobs and the schema's rules, for comparing two databases. */
export function contentsOf(url: string) {
  return withSession(url, async (sql) => {
    const column = async (query: string) => (await sql.unsafe(query).values()).map(([value]) => value as string).sort();
    const tables: Record<string, string[]> = {};
    for (const table of await column("select tablename from pg_tables where schemaname = 'public'")) {
      tables[table] = await column(`select whole::text from "${table}" whole`);
    }
    const jobs = await column(`select (identifier, payload, run_at, key, max_attempts, priority)::text
      from graphile_worker._private_jobs join graphile_worker._private_tasks task on task.id = task_id`);
    const rules = await column(`
      select pg_get_constraintdef(oid) from pg_constraint where connamespace = 'public'::regnamespace
      union all select pg_get_triggerdef(oid) || tgenabled::text from pg_trigger where not tgisinternal`);
    return { tables, jobs, rules };
  });
}

/** The audit entries whose hash does not follow from the one before. */
export function brokenAuditEntries(url: string) {
  return withSession(url, async (sql) => [
    ...(await sql`
      select entry.chain, entry.number from audit_log entry
      left join audit_log previous on previous.chain = entry.chain and previous.number = entry.number - 1
      where entry.hash <> audit_hash(previous.hash, entry)`),
  ]);
}
