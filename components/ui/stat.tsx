import clsx from "clsx";
import type { ReactNode } from "react";
import { type Tone, toneText } from "./tone";

/** A grid of Stat: two across on a phone. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-3 max-sm:*:odd:last:col-span-2 sm:grid-cols-[repeat(auto-fit,minmax(10rem,1fr))]">
      {children}
    </div>
  );
}

type Props = { label: ReactNode; value: ReactNode; hint?: ReactNode; tone?: Tone };

export function Stat({ label, value, hint, tone }: Props): ReactNode {
  return (
    <dl className="min-w-0 rounded-xl border bg-surface p-4">
      <dt className="text-sm text-muted">{label}</dt>
      <dd className={clsx("mt-1 text-2xl font-semibold tracking-tight tabular-nums", tone && toneText[tone])}>
        {typeof value === "number" ? value.toLocaleString("en-GB") : value}
      </dd>
      {hint && <dd className="mt-1 text-sm text-muted">{hint}</dd>}
    </dl>
  );
}
