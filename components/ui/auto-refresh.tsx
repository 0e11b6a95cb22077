"use client";

import { useRouter } from "next/navigation";
import { useEffect, useSyncExternalStore, useTransition } from "react";
import { roughly, whenServing } from "./when-serving";

function onVisibilityChange(listener: () => void): () => void {
  document.addEventListener("visibilitychange", listener);
  return () => document.removeEventListener("visibilitychange", listener);
}

/** Refreshes the page about every `seconds` while it is visible, and never while a refresh is under way. */
export function AutoRefresh({ seconds = 2 }: { seconds?: number }): null {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const hidden = useSyncExternalStore(
    onVisibilityChange,
    () => document.hidden,
    () => false,
  );

  useEffect(() => {
    if (pending || hidden) return;
    return whenServing(roughly(seconds), () => startTransition(() => router.refresh()));
  }, [pending, hidden, router, seconds]);

  return null;
}
