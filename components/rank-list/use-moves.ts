import { type RefObject, useLayoutEffect, useRef, useState } from "react";

/** The controls of a row, as marked by `data-control`. */
export type Control = "handle" | "position" | "menu";

type List = {
  items: string[];
  label: (id: string) => string;
  onChange?: (next: string[]) => void;
  onRemove?: (id: string) => void;
};

export type Moves = {
  /** `to` counts from 0 and is kept inside the list. Focus ends on that control of the moved row, if one is named. */
  move: (id: string, to: number, focus?: Control) => void;
  remove: (id: string) => void;
  announcement: string;
};

/** The place (from 0) that a typed position means, or undefined if the list has no such position. */
export function parsePosition(text: string, count: number): number | undefined {
  const position = /^\d+$/.test(text.trim()) ? Number(text) : 0;
  return position >= 1 && position <= count ? position - 1 : undefined;
}

export const positionError = (count: number): string => `Enter a position from 1 to ${count.toLocaleString("en-GB")}.`;

/** Every way of reordering ends here, so that each is announced and keeps focus in the same way. */
export function useMoves(ref: RefObject<HTMLElement | null>, { items, label, onChange, onRemove }: List): Moves {
  const [announcement, announce] = useState("");
  const next = useRef<{ id?: string; focus?: Control; moved?: boolean }>({});

  useLayoutEffect(() => {
    const { id, focus, moved } = next.current;
    next.current = {};
    const row = id === undefined ? undefined : ref.current?.children[items.indexOf(id)];
    if (moved) row?.animate([{ backgroundColor: "var(--color-brand-soft)", offset: 0 }], 1200);
    if (!focus) return;
    const control = row?.querySelector<HTMLElement>(`[data-control=${focus}]`) ?? ref.current;
    control?.focus({ preventScroll: true });
    control?.scrollIntoView({ block: "nearest" });
  }, [items, ref]);

  function move(id: string, wanted: number, focus?: Control): void {
    const from = items.indexOf(id);
    const to = Math.max(0, Math.min(wanted, items.length - 1));
    if (from < 0) return;
    if (from === to) return announce(`${label(id)} stays at position ${from + 1} of ${items.length}.`);
    next.current = { id, focus, moved: true };
    announce(`${label(id)} moved from position ${from + 1} to position ${to + 1} of ${items.length}.`);
    onChange?.(items.toSpliced(from, 1).toSpliced(to, 0, id));
  }

  function remove(id: string): void {
    const from = items.indexOf(id);
    next.current = { id: items[from + 1] ?? items[from - 1], focus: "menu" };
    announce(`${label(id)} removed from position ${from + 1}.`);
    onRemove?.(id);
  }

  return { move, remove, announcement };
}
