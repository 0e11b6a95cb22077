"use client";

import { type ReactNode, useState } from "react";
import { SelectField } from "@/components/ui/fields";
import { useHydrated } from "@/components/ui/use-submission";

/** Starts at the browser's own zone. */
export function TimeZoneField({ zones }: { zones: string[] }): ReactNode {
  const hydrated = useHydrated();
  const [chosen, choose] = useState<string>();
  const local = hydrated ? Intl.DateTimeFormat().resolvedOptions().timeZone : "UTC";
  const all = zones.includes(local) ? zones : [local, ...zones];
  return (
    <SelectField
      name="timeZone"
      label="Time zone"
      hint="You enter every time in this zone, and everybody sees times in it."
      disabled={!hydrated}
      value={chosen ?? local}
      onChange={(event) => choose(event.target.value)}
      options={all.map((zone) => ({ value: zone, label: zone.replaceAll("_", " ") }))}
    />
  );
}
