import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "./link";

const column = "mx-auto w-full max-w-6xl px-4 sm:px-6";

/** Two rings, and what they share. */
function Logo({ href }: { href: string }): ReactNode {
  return (
    <Link href={href} className="flex shrink-0 items-center gap-2.5 rounded-lg text-lg font-semibold tracking-tight">
      <svg viewBox="0 0 32 32" className="size-8" aria-hidden>
        <rect width="32" height="32" rx="8" className="fill-brand" />
        <g fill="none" strokeWidth="2" className="stroke-on-brand">
          <circle cx="12.5" cy="16" r="6.5" />
          <circle cx="19.5" cy="16" r="6.5" />
        </g>
        <path d="M16 10.52a6.5 6.5 0 0 1 0 10.96 6.5 6.5 0 0 1 0-10.96Z" className="fill-on-brand" />
      </svg>
      Matchday
    </Link>
  );
}

type ShellProps = {
  /** Where the logo leads. */
  home?: string;
  account?: ReactNode;
  footer?: ReactNode;
  children: ReactNode;
};

/** The frame of every page. Blocks placed directly inside it are spaced evenly. */
export function Shell({ home = "/", account, footer, children }: ShellProps): ReactNode {
  return (
    <div className="flex min-h-dvh flex-col print:block">
      <header className="border-b bg-surface">
        <div className={clsx(column, "flex items-center gap-x-4")}>
          <div className="flex h-15 items-center">
            <Logo href={home} />
          </div>
          <div className="flex min-w-0 flex-1 items-center justify-end gap-2 has-[>.button-quiet]:-mr-3 sm:min-w-fit print:hidden">
            {account}
          </div>
        </div>
      </header>
      <main id="main" tabIndex={-1} className={clsx(column, "flex-1 space-y-6 py-6 outline-none sm:py-10")}>
        {children}
      </main>
      <footer className="border-t text-sm text-muted print:hidden">
        <div className={clsx(column, "flex flex-wrap items-center justify-between gap-x-6 gap-y-2 py-5")}>
          <div>{footer ?? "Matchday"}</div>
          <Link href="/how-it-works" className="rounded-xs py-1 underline underline-offset-3 hover:text-ink">
            How the match works
          </Link>
        </div>
      </footer>
    </div>
  );
}

type NarrowPageProps = {
  title: string;
  description?: ReactNode;
  icon?: LucideIcon;
  /** Small print under the card. */
  footer?: ReactNode;
  /** Further blocks under the card. */
  below?: ReactNode;
  children?: ReactNode;
};

/** A whole page around one card, for signing in and other single questions. */
export function NarrowPage({ title, description, icon: Icon, footer, below, children }: NarrowPageProps): ReactNode {
  return (
    <div className="mx-auto w-full max-w-md px-4 py-8 sm:py-16">
      <header className="mb-6 flex justify-center sm:mb-8">
        <Logo href="/" />
      </header>
      <main id="main" tabIndex={-1} className="space-y-6 outline-none">
        <div className="card space-y-6 p-5 sm:p-8">
          <div className="space-y-2">
            {Icon && <Icon className="mb-4 size-11 rounded-xl bg-brand-soft p-2.5 text-brand" aria-hidden />}
            <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
            {description && <div className="text-muted">{description}</div>}
          </div>
          {children}
        </div>
        {footer && <div className="px-2 text-center text-sm text-muted">{footer}</div>}
        {below}
      </main>
    </div>
  );
}
