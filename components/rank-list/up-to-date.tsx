"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useSyncExternalStore } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { freshness, watchKeptDrafts } from "./kept-drafts";

type Props = { userId: string; listId: string; version: number; children: ReactNode };

/** Shows what the server said of a draft only while this device knows of nothing newer, saved or not. */
export function UpToDate({ userId, listId, version, children }: Props): ReactNode {
  const router = useRouter();
  const state = useSyncExternalStore(
    watchKeptDrafts,
    () => freshness(userId, listId, version),
    () => "current",
  );
  const before = useRef(state);

  useEffect(() => {
    if (state === "stale" || (state === "current" && before.current === "unsaved")) router.refresh();
    before.current = state;
  }, [state, router]);

  if (state === "current") return children;
  if (state === "stale") return <Notice role="status">Fetching your latest changes…</Notice>;
  return (
    <Notice
      tone="warning"
      role="status"
      title="This device holds changes that are not saved"
      actions={
        <ButtonLink href={`/lists/${listId}`} variant="primary">
          Open the list
        </ButtonLink>
      }
    >
      They have not reached Matchday, so they are not certified either. Open the list to pick up where you left off.
    </Notice>
  );
}
