import type { ReactNode } from "react";

export type Fact = { label: string; value: ReactNode };

/** Labels and their values. A fact with no value is left out. */
export function Facts({ items }: { items: (Fact | false | null | undefined)[] }): ReactNode {
  const facts = items.filter((item): item is Fact => !!item && (!!item.value || item.value === 0));
  return (
    <dl className="@container divide-y text-[0.9375rem]">
      {facts.map(({ label, value }, index) => (
        <div key={index} className="grid gap-x-6 gap-y-0.5 py-2.5 first:pt-0 last:pb-0 @md:grid-cols-[11rem_1fr]">
          <dt className="text-sm/6 text-muted">{label}</dt>
          <dd className="min-w-0">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
