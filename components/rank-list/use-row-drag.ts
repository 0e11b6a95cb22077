import {
  AutoScroller,
  Cursor,
  DragDropManager,
  Draggable,
  PointerActivationConstraints,
  PointerSensor,
  PreventSelection,
} from "@dnd-kit/dom";
import { type RefObject, useEffect, useEffectEvent, useState } from "react";
import { flushSync } from "react-dom";

/** A row in the air: where it came from, where it would land, and how far the rows between make way. */
export type Drag = { id: string; from: number; to: number; gap: number };

/** Room for bars that stick to the top or the foot of the screen. */
const SCREEN_EDGE = 120;

const rowsOf = (list: HTMLElement): HTMLCollectionOf<HTMLElement> => list.children as HTMLCollectionOf<HTMLElement>;

/** The row whose resting place holds a point on the screen. `offsetTop` ignores the shifts of a drag. */
function rowAt(list: HTMLElement, screenY: number): number {
  const rows = rowsOf(list);
  const y = screenY - list.getBoundingClientRect().top;
  let [low, high] = [0, rows.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rows[middle].offsetTop <= y) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Keeps the held row under the pointer, frame by frame, until the returned function is called. */
function follow(list: HTMLElement, row: HTMLElement, manager: DragDropManager, show: (drag: Drag) => void): () => void {
  const { position } = manager.dragOperation;
  const scroller = manager.registry.plugins.get(AutoScroller);
  const grip = position.initial.y - row.getBoundingClientRect().top;
  const from = [...rowsOf(list)].indexOf(row);
  const gap = row.offsetHeight + parseFloat(getComputedStyle(list).rowGap);
  let to = -1;
  let frame = requestAnimationFrame(function draw() {
    const { y } = position.current;
    const { top, bottom, height } = list.getBoundingClientRect();
    const target = rowAt(list, y);
    row.style.translate = `0 ${Math.max(0, Math.min(y - grip - top, height - row.offsetHeight)) - row.offsetTop}px`;
    if (target !== to) show({ id: row.dataset.id!, from, to: (to = target), gap });
    // The page scrolls only while there is more of the list in that direction.
    if (y < innerHeight / 2 ? top < SCREEN_EDGE : bottom > innerHeight - SCREEN_EDGE) scroller?.enable();
    else scroller?.disable();
    frame = requestAnimationFrame(draw);
  });
  return () => {
    cancelAnimationFrame(frame);
    row.style.translate = "";
  };
}

/**
 * Lets a list's rows be dragged by their handles. The whole list is one draggable and the landing place is found by
 * bisection, so neither setting up nor a frame of dragging has to measure every row.
 */
export function useRowDrag(ref: RefObject<HTMLElement | null>, onDrop: (id: string, to: number) => void): Drag | null {
  const [drag, setDrag] = useState<Drag | null>(null);
  const drop = useEffectEvent(onDrop);

  useEffect(() => {
    const list = ref.current;
    if (!list) return;
    let row: HTMLElement | null | undefined;
    let letGo = (): void => {};

    const sensor = PointerSensor.configure({
      activationConstraints: () => [new PointerActivationConstraints.Distance({ value: 3 })],
      preventActivation({ target }) {
        row = (target as Element).closest("[data-control=handle]")?.closest("li");
        return !row;
      },
    });
    const manager = new DragDropManager({
      sensors: [sensor],
      plugins: [AutoScroller.configure({ threshold: { x: 0, y: 0.15 } }), Cursor, PreventSelection],
    });
    const draggable = new Draggable({ id: "rows", element: list }, manager);

    manager.monitor.addEventListener("dragstart", () => {
      if (row) letGo = follow(list, row, manager, setDrag);
    });
    manager.monitor.addEventListener("dragend", ({ canceled, nativeEvent }) => {
      letGo();
      flushSync(() => {
        setDrag(null);
        if (row && !canceled) drop(row.dataset.id!, rowAt(list, (nativeEvent as PointerEvent).clientY));
      });
    });

    return () => {
      letGo();
      draggable.destroy();
      manager.destroy();
    };
  }, [ref]);

  return drag;
}
