"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

/** Refreshes the page about every `seconds` while it is visible and online, and never while a refresh is under way. */
export function AutoRefresh({ seconds = 2 }: { seconds?: number }): null {
  const router = useRouter();
  const [pending, startTransition] = useTransition();

  useEffect(() => {
    if (pending) return;
    const timer = setInterval(
      () => !document.hidden && navigator.onLine && startTransition(() => router.refresh()),
      seconds * 1000 * (0.75 + Math.random() / 2),
    );
    return () => clearInterval(timer);
  }, [pending, router, seconds]);

  return null;
}
