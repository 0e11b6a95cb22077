"use client";

import { type ReactNode, useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { placePopup, Popup } from "@/components/ui/popup";
import { useHydrated } from "@/components/ui/use-submission";
import { PositionDialog, RowMenu } from "./row-menu";
import { type RowTools, SortableRow } from "./sortable-row";
import { useMoves } from "./use-moves";
import { type Drag, useRowDrag } from "./use-row-drag";

export type SortableListProps = {
  /** Names the list for screen readers. */
  name?: string;
  items: string[];
  onChange?: (next: string[]) => void;
  /** An item's plain name, for announcements and for the names of its controls. */
  label: (id: string) => string;
  /** A row's body. A new function redraws every body, so keep it stable in a long list. */
  renderItem: (id: string) => ReactNode;
  menuItems?: (id: string) => ReactNode;
  onRemove?: (id: string) => void;
  compact?: boolean;
};

/** From this length on, the browser is told to skip laying out rows that are off the screen. */
const LONG_LIST = 100;

/** Where a row would be if the dragged one were dropped now. */
function placeDuring(drag: Drag | null, index: number): number {
  if (!drag) return index;
  if (index === drag.from) return drag.to;
  return index + Number(index >= drag.to && index < drag.from) - Number(index <= drag.to && index > drag.from);
}

/** A ranked list that is reordered by dragging, by keyboard, from each row's menu, or by typing a position. */
export function SortableList(props: SortableListProps): ReactNode {
  const { name, items, label, renderItem, menuItems, onRemove, compact } = props;
  const id = useId();
  const list = useRef<HTMLOListElement>(null);
  const popup = useRef<HTMLDivElement>(null);
  const [chosen, choose] = useState<{ id: string; asking?: boolean }>();
  const { move, remove, announcement } = useMoves(list, props);
  const drag = useRowDrag(list, (item, to) => move(item, to, "handle"));
  const hydrated = useHydrated();

  const latest = useRef({ move, count: items.length, chosen });
  useLayoutEffect(() => {
    latest.current = { move, count: items.length, chosen };
  });

  const tools = useMemo<RowTools>(
    () => ({
      id,
      count: () => latest.current.count,
      move: (...args) => latest.current.move(...args),
      askPosition: (item) => choose({ id: item, asking: true }),
      openMenu(item, event) {
        event.preventDefault();
        const button = event.currentTarget;
        const closing = popup.current?.matches(":popover-open") && latest.current.chosen?.id === item;
        popup.current?.togglePopover(false);
        button.focus();
        if (closing || !popup.current) return;
        flushSync(() => choose({ id: item }));
        popup.current.showPopover({ source: button });
        placePopup(popup.current, button);
      },
    }),
    [id],
  );

  const place = chosen ? items.indexOf(chosen.id) : -1;
  const row = chosen && place >= 0 ? chosen : undefined;
  const placed = { place, count: items.length, onMove: (to: number) => row && move(row.id, to, "menu") };

  return (
    <fieldset role="none" disabled={!hydrated} className="min-w-0">
      <ol
        ref={list}
        aria-label={name}
        tabIndex={-1}
        className="sortable-list"
        data-compact={compact || undefined}
        data-long={items.length >= LONG_LIST || undefined}
        data-dragging={drag ? true : undefined}
      >
        {items.map((item, index) => (
          <SortableRow
            key={item}
            id={item}
            name={label(item)}
            place={placeDuring(drag, index)}
            shift={drag && index !== drag.from ? (placeDuring(drag, index) - index) * drag.gap : 0}
            held={item === drag?.id}
            compact={compact}
            renderItem={renderItem}
            tools={tools}
          />
        ))}
      </ol>
      <p id={`${id}-help`} hidden>
        Drag it, or move it with the up and down arrow keys. Press Enter to type a position.
      </p>
      <p aria-live="assertive" aria-atomic className="sr-only">
        {announcement}
      </p>
      <Popup
        id={`${id}-menu`}
        ref={popup}
        label="Row actions"
        onClose={() => choose((now) => (now?.asking || popup.current?.matches(":popover-open") ? now : undefined))}
      >
        {row && (
          <RowMenu
            {...placed}
            onAskPosition={() => tools.askPosition(row.id)}
            onRemove={onRemove && (() => remove(row.id))}
          >
            {menuItems?.(row.id)}
          </RowMenu>
        )}
      </Popup>
      {row?.asking && <PositionDialog {...placed} name={label(row.id)} onClose={() => choose(undefined)} />}
    </fieldset>
  );
}
