import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Actions } from "./button";
import { type Tone, toneText, toneTint } from "./tone";

const icons: Record<Tone, LucideIcon> = {
  neutral: Info,
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};

type Props = {
  tone?: Tone;
  title?: ReactNode;
  icon?: LucideIcon;
  actions?: ReactNode;
  /** Set it on a notice that appears after the page has loaded, so that screen readers read it out. */
  role?: "status" | "alert";
  className?: string;
  children?: ReactNode;
};

export function Notice({ tone = "info", title, icon, actions, role, className, children }: Props): ReactNode {
  const Icon = icon ?? icons[tone];
  return (
    <div role={role} className={clsx("flex gap-3 rounded-xl border p-4 text-ink", toneTint[tone], className)}>
      <Icon className={clsx("mt-0.5 size-5 shrink-0", toneText[tone])} aria-hidden />
      <div className="min-w-0 flex-1 space-y-1">
        {title && <p className="font-semibold">{title}</p>}
        {children && <div className="space-y-2 text-sm/6">{children}</div>}
        {actions && <Actions className="pt-2">{actions}</Actions>}
      </div>
    </div>
  );
}
