"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { type ReactNode, type SyntheticEvent, useId, useLayoutEffect, useRef } from "react";
import { createPortal } from "react-dom";
import { Button } from "./button";

type Props = { title: string; description?: ReactNode; wide?: boolean; onClose: () => void; children?: ReactNode };

/** A modal dialog, open for as long as it is rendered: `{open && <Dialog … />}`. On a phone it is a bottom sheet. */
export function Dialog({ title, description, wide, onClose, children }: Props): ReactNode {
  const id = useId();
  const ref = useRef<HTMLDialogElement>(null);

  useLayoutEffect(() => {
    const dialog = ref.current;
    const opener = document.activeElement as HTMLElement | null;
    dialog?.showModal();
    // Focus goes to a field if there is one, and never to a button that a stray Enter would press.
    // Nor does it go to a row of a list, where a stray digit would move that row.
    const field = dialog?.querySelector<HTMLElement>("input:not([type=hidden]), select, textarea");
    (field && !field.closest("li") ? field : dialog)?.focus();
    return () => {
      dialog?.close();
      // React gives focus back to what had it before the commit, so wait until that is over.
      queueMicrotask(() => document.activeElement === document.body && opener?.focus());
    };
  }, []);

  function closed(event: SyntheticEvent<HTMLDialogElement>): void {
    if (event.target === event.currentTarget && !event.currentTarget.open) onClose();
  }

  return createPortal(
    <dialog
      ref={ref}
      tabIndex={-1}
      aria-labelledby={id}
      aria-describedby={description ? `${id}-about` : undefined}
      onClose={closed}
      className={clsx(
        "mx-auto mt-auto max-h-[92dvh] w-full max-w-none animate-appear scroll-pb-20 overscroll-contain rounded-t-2xl border bg-surface text-ink shadow-raised outline-none backdrop:bg-[rgb(10_13_20/0.55)] sm:my-auto sm:rounded-2xl",
        wide ? "sm:max-w-[min(48rem,100vw-2rem)]" : "sm:max-w-lg",
      )}
    >
      <div className="space-y-5 p-5 sm:p-6">
        <div className="space-y-2">
          <div className="flex items-start justify-between gap-4">
            <h2 id={id} className="min-w-0 text-lg font-semibold tracking-tight">
              {title}
            </h2>
            <Button variant="quiet" className="button-icon -mt-1 -mr-2" aria-label="Close" onClick={onClose}>
              <X aria-hidden />
            </Button>
          </div>
          {description && (
            <div id={`${id}-about`} className="space-y-2 text-[0.9375rem]/6 text-muted">
              {description}
            </div>
          )}
        </div>
        {children}
      </div>
    </dialog>,
    document.body,
  );
}
