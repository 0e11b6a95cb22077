import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "./button";

/** A page's `searchParams`. */
export type Query = Record<string, string | string[] | undefined>;

type Props = { page: number; pageSize: number; total: number; query?: Query; param?: string; label?: string };

/** Links to the neighbouring pages (counted from 1), keeping the rest of the address's query. */
export function Pagination({ page, pageSize, total, query = {}, param = "page", label = "Pages" }: Props): ReactNode {
  if (total === 0) return null;
  const last = Math.ceil(total / pageSize);
  const [from, to, all] = [(page - 1) * pageSize + 1, Math.min(page * pageSize, total), total].map((count) =>
    count.toLocaleString("en-GB"),
  );

  function address(target: number): string {
    const entries = Object.entries({ ...query, [param]: String(target) });
    return `?${new URLSearchParams(entries.flatMap(([name, value]) => [value ?? []].flat().map((one) => [name, one])))}`;
  }

  return (
    <nav aria-label={label} className="flex flex-wrap items-center gap-2 print:hidden">
      <p className="mr-auto text-sm text-muted tabular-nums">
        {page > last ? `${all} in all, on earlier pages` : `${from}–${to} of ${all}`}
      </p>
      {page > 1 && (
        <ButtonLink size="sm" rel="prev" href={address(Math.min(page - 1, last))}>
          <ChevronLeft aria-hidden /> Previous
        </ButtonLink>
      )}
      {page < last && (
        <ButtonLink size="sm" rel="next" href={address(page + 1)}>
          Next <ChevronRight aria-hidden />
        </ButtonLink>
      )}
    </nav>
  );
}
