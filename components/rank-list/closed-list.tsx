import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card, Details } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { entriesOf } from "@/lib/lists/content";
import type { DraftState } from "./draft-store";
import { ListContents } from "./list-contents";
import type { Naming } from "./words";

type Props = { state: DraftState; naming: Naming; onAbandon: () => void };

/** A list that cannot be edited now: the version that stands first, and any draft clearly apart from it. */
export function ClosedList({ state: { list, draft, unsaved }, naming, onAbandon }: Props): ReactNode {
  const { certified } = list;
  const { content, notes } = list.draft;
  return (
    <>
      {unsaved && (
        <Notice
          tone="danger"
          role="alert"
          title="Your last changes were not saved"
          actions={<Button onClick={onAbandon}>Remove them from this device</Button>}
        >
          <p>
            The list closed before they arrived, so they do not count. They are kept on this device, and will be saved
            if the organiser reopens the list.
          </p>
          <Details summary="Show the unsaved version">
            <ListContents name="Unsaved version" {...draft} naming={naming} />
          </Details>
        </Notice>
      )}
      {certified && (
        <Card title={`${certified.imported ? "Imported" : "Certified"} list, version ${certified.number}`}>
          <ListContents name="Certified list" content={certified.content} notes={notes} naming={naming} />
        </Card>
      )}
      {list.hasChanges && entriesOf(content).length > 0 && (
        <Details summary="Show the draft that was not certified">
          <Card title="Draft, not certified">
            <ListContents name="Draft" content={content} notes={notes} naming={naming} />
          </Card>
        </Details>
      )}
    </>
  );
}
