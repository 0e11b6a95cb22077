import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Actions } from "./button";
import { Link } from "./link";

type Props = {
  title: ReactNode;
  description?: ReactNode;
  badge?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
};

export function PageHeader({ title, description, badge, back, actions }: Props): ReactNode {
  return (
    <div>
      {back && (
        <Link
          href={back.href}
          className="mb-2 inline-flex items-center gap-1.5 rounded-sm py-1 text-sm font-medium text-muted hover:text-ink print:hidden"
        >
          <ArrowLeft className="size-4 shrink-0" aria-hidden />
          {back.label}
        </Link>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-4">
        <div className="min-w-0 flex-1 basis-80">
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
            <h1 className="min-w-0 text-2xl font-semibold tracking-tight sm:text-3xl">{title}</h1>
            {badge}
          </div>
          {description && <div className="mt-1.5 max-w-2xl text-muted">{description}</div>}
        </div>
        {actions && <Actions>{actions}</Actions>}
      </div>
    </div>
  );
}
