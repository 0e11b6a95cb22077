import { ArrowDown, ArrowDownToLine, ArrowUp, ArrowUpToLine, Hash, Trash2 } from "lucide-react";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { Actions, Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { parsePosition, positionError } from "./use-moves";

type Placed = { place: number; count: number; onMove: (to: number) => void };

type MenuProps = Placed & { onAskPosition: () => void; onRemove?: () => void; children?: ReactNode };

export function RowMenu({ place, count, onMove, onAskPosition, onRemove, children }: MenuProps): ReactNode {
  const moves = [
    { text: "Move up", Icon: ArrowUp, to: place - 1 },
    { text: "Move down", Icon: ArrowDown, to: place + 1 },
    { text: "Move to top", Icon: ArrowUpToLine, to: 0 },
    { text: "Move to bottom", Icon: ArrowDownToLine, to: count - 1 },
  ];
  return (
    <>
      {moves.map(({ text, Icon, to }) => (
        <Button key={text} variant="menu" disabled={to === place || to < 0 || to >= count} onClick={() => onMove(to)}>
          <Icon aria-hidden /> {text}
        </Button>
      ))}
      <Button variant="menu" disabled={count < 2} onClick={onAskPosition}>
        <Hash aria-hidden /> Move to position…
      </Button>
      {(children || onRemove) && <hr />}
      {children}
      {onRemove && (
        <Button variant="menu-danger" onClick={onRemove}>
          <Trash2 aria-hidden /> Remove
        </Button>
      )}
    </>
  );
}

export function PositionDialog(props: Placed & { name: string; onClose: () => void }): ReactNode {
  const { name, place, count, onMove, onClose } = props;
  const [error, setError] = useState<string>();

  function submit(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    const to = parsePosition(String(new FormData(event.currentTarget).get("position")), count);
    if (to === undefined) return setError(positionError(count));
    onClose();
    onMove(to);
  }

  return (
    <Dialog title={`Move ${name}`} description={`Now at position ${place + 1} of ${count}.`} onClose={onClose}>
      <form onSubmit={submit} className="space-y-5">
        <TextField name="position" label="New position" inputMode="numeric" autoComplete="off" error={error} />
        <Actions>
          <Button type="submit" variant="primary">
            Move
          </Button>
          <Button onClick={onClose}>Cancel</Button>
        </Actions>
      </form>
    </Dialog>
  );
}
