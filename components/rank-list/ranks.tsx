import { StickyNote } from "lucide-react";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { Button } from "@/components/ui/button";
import type { Draft } from "@/lib/lists/content";
import { Entry } from "./entry";
import { NoteDialog } from "./note-dialog";
import { SortableList } from "./sortable-list";
import { labeller, type Naming } from "./words";

type Props = {
  ranks: string[];
  notes: Draft["notes"];
  naming: Naming;
  onChange: (ranks: string[]) => void;
  onNotes: (notes: Draft["notes"]) => void;
};

/** The rows of the editor, with their notes. */
export function Ranks({ ranks, notes, naming, onChange, onNotes }: Props): ReactNode {
  const [noting, setNoting] = useState<string>();
  const label = useMemo(() => labeller(naming), [naming]);
  const row = useCallback(
    (entry: string) => <Entry entry={entry} naming={naming} note={notes[entry]} />,
    [naming, notes],
  );

  function saveNote(entry: string, note: string): void {
    const { [entry]: replaced, ...others } = notes;
    onNotes(note ? { ...others, [entry]: note } : others);
  }

  return (
    <>
      <SortableList
        name="Rank order list"
        items={ranks}
        label={label}
        renderItem={row}
        onChange={onChange}
        onRemove={(entry) => onChange(ranks.filter((other) => other !== entry))}
        menuItems={(entry) => (
          <Button variant="menu" onClick={() => setNoting(entry)}>
            <StickyNote aria-hidden /> {notes[entry] ? "Edit note" : "Add a note"}
          </Button>
        )}
      />
      {noting && (
        <NoteDialog
          name={label(noting)}
          kind={naming.kind}
          note={notes[noting]}
          onSave={(note) => saveNote(noting, note)}
          onClose={() => setNoting(undefined)}
        />
      )}
    </>
  );
}
