import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Actions } from "./button";
import { Link } from "./link";

type Props = {
  title: ReactNode;
  description?: ReactNode;
  back?: { href: string; label: string };
  /** Opposite the way back, where it costs a phone no height. */
  menu?: ReactNode;
  actions?: ReactNode;
};

export function PageHeader({ title, description, back, menu, actions }: Props): ReactNode {
  return (
    <div>
      {back && (
        <div className="mb-2 flex items-center justify-between gap-4 print:hidden">
          <Link
            href={back.href}
            className="flex min-w-0 items-center gap-1.5 rounded-sm py-1 text-sm font-medium text-muted hover:text-ink"
          >
            <ArrowLeft className="size-4 shrink-0" aria-hidden />
            <span className="truncate">{back.label}</span>
          </Link>
          {menu && <div className="-my-1.5 shrink-0">{menu}</div>}
        </div>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-4">
        <div className="min-w-0 flex-1 basis-80">
          <h1 className="text-2xl font-semibold tracking-tight sm:text-3xl">{title}</h1>
          {description && <div className="mt-1.5 max-w-2xl text-muted">{description}</div>}
        </div>
        {actions && <Actions>{actions}</Actions>}
      </div>
    </div>
  );
}
