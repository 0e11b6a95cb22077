"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { whenServing } from "./when-serving";

const UNITS = [
  ["day", 86_400],
  ["hour", 3_600],
  ["minute", 60],
  ["second", 1],
] as const;

/** The two largest units, such as "3 days 4 hours". */
function inWords(seconds: number): string {
  const first = UNITS.findIndex(([, size]) => seconds >= size);
  if (first < 0) return "0 seconds";
  return UNITS.map(([unit, size], index) => ({
    unit,
    count: Math.floor((index ? seconds % UNITS[index - 1][1] : seconds) / size),
  }))
    .slice(first, first + 2)
    .filter(({ count }) => count > 0)
    .map(({ unit, count }) => `${count} ${unit}${count === 1 ? "" : "s"}`)
    .join(" ");
}

// The device's time when each server time arrived. Going back shows a page again with its old `now`.
const arrivals = new Map<number, number>();

type Props = {
  to: Date | string;
  /** The server's time. The device's clock only measures how long ago that was. */
  now: Date | string;
  /** The refresh at zero waits up to this long, so that a whole match does not arrive in the same second. */
  jitterSeconds?: number;
  className?: string;
};

export function Countdown({ to, now, jitterSeconds = 3, className }: Props): ReactNode {
  const router = useRouter();
  const [end, start] = [new Date(to).getTime(), new Date(now).getTime()];
  const [latest, setLatest] = useState(start);

  useEffect(() => {
    if (start >= end) return;
    const arrived = arrivals.get(start) ?? Date.now();
    arrivals.set(start, arrived);
    const refreshAt = end + Math.random() * jitterSeconds * 1000;
    let cancelRefresh: (() => void) | undefined;
    const timer = setInterval(() => {
      const time = start + Date.now() - arrived;
      setLatest(time);
      if (time < refreshAt) return;
      clearInterval(timer);
      cancelRefresh = whenServing(0, () => router.refresh());
    }, 500);
    return () => {
      clearInterval(timer);
      cancelRefresh?.();
    };
  }, [start, end, jitterSeconds, router]);

  return (
    <span role="timer" className={`tabular-nums ${className ?? ""}`}>
      {inWords(Math.ceil((end - Math.max(start, latest)) / 1000))}
    </span>
  );
}
