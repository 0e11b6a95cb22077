import type { ReactNode } from "react";
import { FormDialog } from "@/components/ui/form-dialog";
import type { FormAction } from "@/components/ui/use-submission";
import type { ListSummary } from "@/lib/lists/summary";

type Props = { list: ListSummary; number: number; action: FormAction; size?: "sm" };

/** Nothing where the list is closed, or where the draft is known to be that version already. */
export function RestoreButton({ list, number, action, size }: Props): ReactNode {
  const latest = list.certified?.number;
  if (!list.open || (number === latest && !list.hasChanges)) return null;
  const lost = list.hasChanges ? ", and the changes that you have not certified will be lost" : "";
  const stands = number === latest ? "" : ` Version ${latest} stands until the draft is certified.`;
  return (
    <FormDialog
      trigger="Restore"
      triggerLabel={`Restore version ${number}`}
      size={size}
      title={`Restore version ${number}?`}
      description={`It replaces the draft${lost}.${stands}`}
      action={action}
      submit="Restore into the draft"
    >
      <input type="hidden" name="number" value={number} />
      <input type="hidden" name="version" value={list.version} />
    </FormDialog>
  );
}
