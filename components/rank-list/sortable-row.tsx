import { type KeyboardEvent, memo, type MouseEvent, type ReactNode, useMemo, useState } from "react";
import { type Moves, parsePosition, positionError } from "./use-moves";

/** What rows share. It keeps its identity from one render to the next, so that untouched rows are not redrawn. */
export type RowTools = {
  id: string;
  count: () => number;
  move: Moves["move"];
  openMenu: (id: string, event: MouseEvent<HTMLElement>) => void;
  askPosition: (id: string) => void;
};

type Props = {
  id: string;
  name: string;
  place: number;
  /** Pixels by which it makes way for a dragged row. */
  shift: number;
  held: boolean;
  compact?: boolean;
  renderItem: (id: string) => ReactNode;
  tools: RowTools;
};

const STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

/** Its looks, icons included, are in `sortable-list.css`: a list may repeat this markup thousands of times. */
export const SortableRow = memo(function SortableRow(props: Props): ReactNode {
  const { id, name, place, shift, held, compact, renderItem, tools } = props;
  const body = useMemo(() => <div data-part="body">{renderItem(id)}</div>, [id, renderItem]);
  const [typed, setTyped] = useState<string>();
  const [error, setError] = useState<string>();

  function nudge(event: KeyboardEvent): void {
    if (!(event.key in STEPS) || held) return;
    event.preventDefault();
    tools.move(id, place + STEPS[event.key], "handle");
  }

  function type(text?: string): void {
    setTyped(text);
    setError(undefined);
  }

  // Leaving the field also counts, because a phone's number pad has no Enter key.
  function finishTyping(staying: boolean): void {
    if (typed === undefined) return;
    const to = parsePosition(typed, tools.count());
    if (to === undefined && staying) return setError(positionError(tools.count()));
    type(undefined);
    if (to !== undefined) tools.move(id, to, staying ? "position" : undefined);
  }

  return (
    <li data-id={id} data-held={held || undefined} style={shift ? { transform: `translateY(${shift}px)` } : undefined}>
      <button
        type="button"
        data-control="handle"
        aria-label={`Reorder ${name}`}
        aria-describedby={`${tools.id}-help`}
        onKeyDown={nudge}
        onClick={(event) => event.detail === 0 && tools.askPosition(id)}
      />
      {!compact ? (
        <input
          data-control="position"
          aria-label={`Position of ${name}`}
          aria-invalid={error ? true : undefined}
          inputMode="numeric"
          autoComplete="off"
          value={typed ?? place + 1}
          onChange={(event) => type(event.target.value)}
          onFocus={(event) => event.target.select()}
          onBlur={() => finishTyping(false)}
          onKeyDown={({ key }) => (key === "Enter" ? finishTyping(true) : key === "Escape" && type(undefined))}
        />
      ) : (
        <span data-part="place">{place + 1}</span>
      )}
      {body}
      <button
        type="button"
        data-control="menu"
        aria-label={`Actions for ${name}`}
        popoverTarget={`${tools.id}-menu`}
        onClick={(event) => tools.openMenu(id, event)}
      />
      {error && (
        <p role="alert" data-part="error">
          {error}
        </p>
      )}
    </li>
  );
});
