import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Actions, ButtonLink } from "@/components/ui/button";

export type Offered = { title: string; about: string; href: string; formats?: string[]; unavailable?: string };

export function Downloads({ items }: { items: Offered[] }): ReactNode {
  return (
    <ul className="divide-y">
      {items.map(({ title, about, href, formats = ["xlsx", "csv"], unavailable }) => (
        <li
          key={href}
          className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2 py-3 first:pt-0 last:pb-0"
        >
          <div className="min-w-0 flex-1 basis-48">
            <p className="font-medium">{title}</p>
            <p className="text-sm text-muted">{about}</p>
          </div>
          {unavailable ? (
            <p className="text-sm text-muted">{unavailable}</p>
          ) : (
            <Actions>
              {formats.map((format) => (
                <ButtonLink
                  key={format}
                  plain
                  size="sm"
                  href={`${href}?format=${format}`}
                  aria-label={`${title} as ${format.toUpperCase()}`}
                >
                  <Download aria-hidden />
                  {format.toUpperCase()}
                </ButtonLink>
              ))}
            </Actions>
          )}
        </li>
      ))}
    </ul>
  );
}
