// The search and the filters of the administrator's tables. A value that is not known filters nothing.
import { and, eq, sql, type SQL } from "drizzle-orm";
import { storable } from "@/lib/fields";
import { matchesQuery } from "@/lib/search";
import { SIDES, type EntryKind } from "./entry";
import { statuses } from "./status";

/** An address's query, as it comes. */
export type TableQuery = { q?: unknown; status?: unknown; account?: unknown; page?: unknown };

const BY_STATUS = new Map<unknown, SQL>([
  ["certified", sql`status in ('certified', 'changes')`],
  ["uncertified", sql`status in ('draft', 'none')`],
  ["changes", sql`status = 'changes'`],
  ["imported", sql`(select imported from certified_lists c where c.list_id = s.list_id and c.number = s.number)`],
  ["withdrawn", sql`status = 'withdrawn'`],
]);

const BY_ACCOUNT = new Map<unknown, SQL>([
  ["accepted", sql`user_id is not null`],
  ["invited", sql`user_id is null and invited_at is not null`],
  ["not-invited", sql`user_id is null and invited_at is null`],
]);

export function tableFilter(matchId: string, kind: EntryKind, query: TableQuery): SQL | undefined {
  const side = SIDES[kind];
  const entryId = sql.identifier(`${kind}_id`);
  const people = (where: SQL): SQL => sql`select ${entryId} from members where match_id = ${matchId} and ${where}`;
  const [status, account] = [BY_STATUS.get(query.status), BY_ACCOUNT.get(query.account)];
  const text = typeof query.q === "string" ? storable(query.q).trim().slice(0, 254) : "";
  const signer = sql`${entryId} = ${side.id} and role <> 'coordinator'`;
  return and(
    eq(side.matchId, matchId),
    text.includes("@")
      ? sql`${side.id} in (${people(sql`starts_with(email, ${text.toLowerCase()})`)})`
      : matchesQuery(side.search, text),
    status && sql`${side.id} in (select id from ${statuses(matchId, kind)} s where ${status})`,
    account && sql`${side.id} in (${people(account)})`,
    query.account === "nobody" ? sql`not exists (${people(signer)})` : undefined,
  );
}
