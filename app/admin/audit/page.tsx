import type { ReactNode } from "react";
import { view } from "@/app/act";
import { AuditLog } from "@/components/audit/audit-log";
import { getAuditLog } from "@/lib/audit/read";
import { checkChainAction } from "./actions";

export const metadata = { title: "Audit log of accounts" };

export default async function InstallationAuditPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string>>;
}): Promise<ReactNode> {
  const query = await searchParams;
  const log = await view((actor) => getAuditLog(actor, null, query));
  return <AuditLog log={log} query={query} check={checkChainAction.bind(null, null)} />;
}
