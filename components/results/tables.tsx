import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Table, type Column } from "@/components/ui/table";
import type { FillRow, PlacementRow } from "@/lib/results/placements";

const NOTHING = <EmptyState title="Nothing was found">Try fewer words, or another filter.</EmptyState>;

const PLACEMENTS: Column<PlacementRow>[] = [
  {
    header: "Applicant",
    cell: ({ name, withdrawnAt, inRun }) => (
      <>
        {name} {withdrawnAt && <Badge tone="warning">{inRun ? "Withdrawn since" : "Withdrawn"}</Badge>}
      </>
    ),
  },
  { header: "Id", cell: ({ externalId }) => externalId },
  {
    header: "Program",
    cell: ({ program, inRun }) => program?.name ?? <Badge>{inRun ? "Unmatched" : "Not in the run"}</Badge>,
  },
  { header: "Program id", cell: ({ program }) => program?.externalId },
  { header: "Specialty", cell: ({ program }) => program?.specialty || null },
  { header: "City", cell: ({ program }) => program?.city || null },
];

export function PlacementsTable({ rows }: { rows: PlacementRow[] }): ReactNode {
  return <Table caption="Placements" columns={PLACEMENTS} rows={rows} rowKey={({ id }) => id} empty={NOTHING} />;
}

const FILLS: Column<FillRow>[] = [
  { header: "Program", cell: ({ id, name, filled }) => (filled ? <Link href={`?program=${id}`}>{name}</Link> : name) },
  { header: "Id", cell: ({ externalId }) => externalId },
  { header: "Specialty", cell: ({ specialty }) => specialty || null },
  { header: "City", cell: ({ city }) => city || null },
  { header: "Offered", align: "right", cell: ({ positions }) => positions },
  { header: "Filled", align: "right", cell: ({ filled }) => filled },
  {
    header: "Unfilled",
    align: "right",
    cell: ({ unfilled }) => (unfilled ? <Badge tone="warning">{unfilled}</Badge> : 0),
  },
];

export function FillsTable({ rows }: { rows: FillRow[] }): ReactNode {
  return <Table caption="Positions filled" columns={FILLS} rows={rows} rowKey={({ id }) => id} empty={NOTHING} />;
}
