import type { ReactNode, SyntheticEvent } from "react";
import { Actions, Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextArea } from "@/components/ui/fields";
import { type ListKind, MAX_NOTE } from "@/lib/lists/content";

const READERS: Record<ListKind, string> = {
  applicant: "Only you see it.",
  couple: "Only the two of you see it.",
  program: "Only this program's directors and coordinators see it.",
};

type Props = { name: string; kind: ListKind; note?: string; onSave: (note: string) => void; onClose: () => void };

export function NoteDialog({ name, kind, note, onSave, onClose }: Props): ReactNode {
  function save(text: string): void {
    onSave(text);
    onClose();
  }

  function submit(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    save(String(new FormData(event.currentTarget).get("note")).trim());
  }

  return (
    <Dialog title={`Note on ${name}`} description={`${READERS[kind]} It plays no part in the match.`} onClose={onClose}>
      <form onSubmit={submit} className="space-y-5">
        <TextArea
          name="note"
          label="Private note"
          hint={`Up to ${MAX_NOTE} characters.`}
          maxLength={MAX_NOTE}
          defaultValue={note}
        />
        <Actions>
          <Button type="submit" variant="primary">
            Save note
          </Button>
          <Button onClick={onClose}>Cancel</Button>
          {note && (
            <Button variant="quiet" className="ml-auto" onClick={() => save("")}>
              Delete note
            </Button>
          )}
        </Actions>
      </form>
    </Dialog>
  );
}
