import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { SortableList } from "@/components/rank-list/sortable-list";
import { Button } from "@/components/ui/button";
import { Menu } from "@/components/ui/menu";

type Props = {
  /** Such as "Able's list". */
  name: string;
  ranks: string[];
  /** All that could be on the list. */
  choices: string[];
  /** The entry that the match settles on, if any. */
  matched?: string[];
  onChange: (ranks: string[]) => void;
};

/** A short list to play with: the same rows as a real rank order list, and a way to put back what is left off. */
export function ListEditor({ name, ranks, choices, matched = [], onChange }: Props): ReactNode {
  const leftOff = choices.filter((id) => !ranks.includes(id));
  return (
    <div role="group" aria-label={name} className="space-y-1">
      <SortableList
        compact
        name={name}
        items={ranks}
        label={(id) => id}
        renderItem={(id) => (
          <span className="flex flex-wrap items-center justify-between gap-x-2 font-medium">
            {id}
            {matched.includes(id) && <span className="text-xs text-success">Matched</span>}
          </span>
        )}
        onChange={onChange}
        onRemove={(id) => onChange(ranks.filter((other) => other !== id))}
      />
      {ranks.length === 0 && (
        <p className="rounded-lg border border-dashed border-edge/50 p-2.5 text-sm text-muted">An empty list.</p>
      )}
      {leftOff.length > 0 && (
        <Menu
          size="sm"
          label={`Add to ${name}`}
          trigger={
            <>
              <Plus aria-hidden /> Add to list
            </>
          }
        >
          {leftOff.map((id) => (
            <Button key={id} variant="menu" onClick={() => onChange([...ranks, id])}>
              {id}
            </Button>
          ))}
        </Menu>
      )}
    </div>
  );
}
