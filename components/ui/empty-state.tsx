import { Inbox, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Actions } from "./button";

type Props = { title: string; icon?: LucideIcon; actions?: ReactNode; children?: ReactNode };

export function EmptyState({ title, icon: Icon = Inbox, actions, children }: Props): ReactNode {
  return (
    <div className="flex flex-col items-center rounded-2xl border border-dashed border-edge/50 px-5 py-10 text-center">
      <Icon className="size-11 rounded-full bg-sunken p-3 text-muted" aria-hidden />
      <p className="mt-3 font-semibold">{title}</p>
      {children && <div className="mt-1 max-w-md text-sm/6 text-muted">{children}</div>}
      {actions && <Actions className="mt-5 justify-center">{actions}</Actions>}
    </div>
  );
}
