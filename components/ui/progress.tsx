import clsx from "clsx";
import type { ReactNode } from "react";

type Props = {
  label: string;
  /** Leave it out when nobody knows how much is done. */
  value?: number;
  max?: number;
  /** Shown opposite the label, such as "12 of 60". */
  detail?: ReactNode;
};

export function Progress({ label, value, max = 100, detail }: Props): ReactNode {
  const share = value === undefined ? 1 : Math.min(1, value / (max || 1));
  return (
    <div className="space-y-1.5">
      <div className="flex justify-between gap-4 text-sm">
        <span className="font-medium">{label}</span>
        <span className="shrink-0 text-muted tabular-nums">{detail}</span>
      </div>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={value === undefined ? undefined : Math.floor(share * 100)}
        className="h-2 overflow-hidden rounded-full bg-line"
      >
        <div
          className={clsx("h-full rounded-full bg-brand transition-[width]", value === undefined && "animate-pulse")}
          style={{ width: `${share * 100}%` }}
        />
      </div>
    </div>
  );
}
