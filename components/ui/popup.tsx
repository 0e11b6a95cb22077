"use client";

import type { FocusEvent, KeyboardEvent, MouseEvent, ReactNode, Ref } from "react";

const MARGIN = 8;
const ITEMS = "a[href], button:enabled";

/** Puts an open popup under its button, or above where there is no room, and focuses its first item. */
export function placePopup(popup: HTMLElement, button: Element): void {
  const { right, top, bottom } = button.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = popup;
  const fitsBelow = bottom + height + MARGIN < window.innerHeight;
  popup.style.left = `${window.scrollX + Math.max(MARGIN, right - width)}px`;
  popup.style.top = `${window.scrollY + Math.max(MARGIN, fitsBelow ? bottom + 4 : top - height - 4)}px`;
  popup.querySelector<HTMLElement>(ITEMS)?.focus({ preventScroll: true });
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(ITEMS)];
  const at = items.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (at < 0 || next === undefined) return;
  event.preventDefault();
  items.at(next)?.focus();
}

/** Closing first hands focus back to the button, where a dialog that the item opens will later return it. */
function closeOnChoice({ target, currentTarget }: MouseEvent<HTMLElement>): void {
  if (currentTarget.contains((target as Element).closest(ITEMS))) currentTarget.hidePopover();
}

/** Tabbing out closes it, so that it never covers what has focus. Its own button is left to toggle it. */
function closeOnLeaving({ currentTarget, relatedTarget }: FocusEvent<HTMLElement>): void {
  if (
    !relatedTarget ||
    currentTarget.contains(relatedTarget) ||
    relatedTarget.matches("[popovertarget], [tabindex='-1']")
  )
    return;
  queueMicrotask(() => currentTarget.togglePopover(false));
}

type Props = { id?: string; label: string; ref?: Ref<HTMLDivElement>; onClose?: () => void; children: ReactNode };

/** The floating panel of a menu. The browser closes it on Escape and on a click outside. */
export function Popup({ id, label, ref, onClose, children }: Props): ReactNode {
  return (
    <div
      id={id}
      ref={ref}
      popover="auto"
      role="group"
      aria-label={label}
      className="popup"
      onKeyDown={moveFocus}
      onBlur={closeOnLeaving}
      onClickCapture={closeOnChoice}
      onToggle={(event) => event.target === event.currentTarget && event.newState === "closed" && onClose?.()}
    >
      {children}
    </div>
  );
}
