"use client";

import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import { useHydrated } from "@/components/ui/use-submission";

/** For a time that belongs to no match, and so is told in the browser's own zone. */
export function LocalTime({ date }: { date: Date }): ReactNode {
  const zone = useHydrated() ? Intl.DateTimeFormat().resolvedOptions().timeZone : "UTC";
  return <Time key={zone} date={date} zone={zone} format="short" />;
}
