import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Actions } from "./button";

type Props = {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** The heading's level: 3 inside a titled Section. */
  level?: 2 | 3;
  id?: string;
  className?: string;
  children?: ReactNode;
};

/** A heading with its blocks, straight on the page. */
export function Section({ title, description, actions, level = 2, id, className, children }: Props): ReactNode {
  const Heading = `h${level}` as const;
  return (
    <section id={id} className={clsx("min-w-0 space-y-4", className)}>
      {(title || description || actions) && (
        <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
          <div className={clsx("min-w-0 flex-1 space-y-1", description ? "basis-56" : "basis-auto")}>
            {title && (
              <Heading className={clsx("font-semibold tracking-tight", level === 2 && "text-lg")}>{title}</Heading>
            )}
            {description && <div className="max-w-2xl text-sm text-muted">{description}</div>}
          </div>
          {actions && <Actions>{actions}</Actions>}
        </div>
      )}
      {children}
    </section>
  );
}

/** A Section in a box. */
export function Card({ className, ...rest }: Props): ReactNode {
  return <Section className={clsx("card p-4 sm:p-6", className)} {...rest} />;
}

type DetailsProps = { summary: ReactNode; open?: boolean; children: ReactNode };

/** Something that only some readers need, folded away. */
export function Details({ summary, open, children }: DetailsProps): ReactNode {
  return (
    <details open={open} className="open:[&>summary>svg]:rotate-90">
      <summary className="flex w-fit list-none gap-1.5 rounded-sm py-1.5 text-sm font-medium text-brand [&::-webkit-details-marker]:hidden">
        <ChevronRight className="mt-0.5 size-4 shrink-0 transition-transform" aria-hidden />
        {summary}
      </summary>
      <div className="mt-2 space-y-3">{children}</div>
    </details>
  );
}
