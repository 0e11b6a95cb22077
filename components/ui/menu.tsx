"use client";

import { ChevronDown, Ellipsis } from "lucide-react";
import { type MouseEvent, type ReactNode, useId, useRef } from "react";
import type { Look } from "./button";
import { placePopup, Popup } from "./popup";
import { SubmitButton } from "./submit-button";
import { useHydrated } from "./use-submission";

type Props = Look & {
  /** Names the menu, such as "Actions for Ada Able". */
  label: string;
  /** What the button shows. Without it, three dots. */
  trigger?: ReactNode;
  /** Buttons, links, ActionButtons and FormDialogs with `variant="menu"`, and `<hr />` between groups. */
  children: ReactNode;
};

export function Menu({ label, trigger, variant = "quiet", size, className, children }: Props): ReactNode {
  const id = useId();
  const hydrated = useHydrated(); // it cannot open before then, so the server need not draw its items
  const popup = useRef<HTMLDivElement>(null);

  // Opened here and not by the browser, so that it is in its place before it is first painted.
  function toggle(event: MouseEvent<HTMLButtonElement>): void {
    event.preventDefault();
    event.currentTarget.focus();
    if (popup.current?.togglePopover()) placePopup(popup.current, event.currentTarget);
  }

  return (
    <>
      <SubmitButton
        variant={variant}
        size={size}
        className={trigger ? `min-w-0 ${className ?? ""}` : "button-icon"}
        aria-label={trigger ? undefined : label}
        popoverTarget={id}
        onClick={toggle}
      >
        {trigger}
        {trigger ? <ChevronDown aria-hidden /> : <Ellipsis aria-hidden />}
      </SubmitButton>
      <Popup id={id} ref={popup} label={label}>
        {hydrated && children}
      </Popup>
    </>
  );
}
