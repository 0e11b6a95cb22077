import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { FormDialog } from "@/components/ui/form-dialog";
import type { FormAction } from "@/components/ui/use-submission";
import type { Progress } from "@/lib/roster/tables";

export type WithdrawalActions = Record<"withdraw" | "reinstate", FormAction>;

type Props = { entry: { id: string; name: string; progress: Progress }; actions: WithdrawalActions; told: string };

/** A menu's item that withdraws an applicant or a program, or takes that back. */
export function WithdrawalItem({ entry: { id, name, progress }, actions, told }: Props): ReactNode {
  if (progress.status === "withdrawn") {
    return (
      <ActionButton variant="menu" action={actions.reinstate} values={{ id }}>
        Reinstate
      </ActionButton>
    );
  }
  return (
    <FormDialog
      variant="menu-danger"
      trigger="Withdraw…"
      title={`Withdraw ${name}?`}
      description={`The match skips whoever has withdrawn, and other people's lists show it. ${told} Nothing is deleted, and reinstating undoes it.`}
      action={actions.withdraw}
      submit="Withdraw"
      danger
    >
      <input type="hidden" name="id" value={id} />
    </FormDialog>
  );
}
