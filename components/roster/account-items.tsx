import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { FormDialog } from "@/components/ui/form-dialog";
import type { FormAction } from "@/components/ui/use-submission";
import type { Person } from "@/lib/roster/people";

export type AccountActions = Record<"invite" | "reset" | "resend", FormAction>;

/** The items of a menu that get a person into their account. */
export function AccountItems({ person, actions }: { person: Person; actions: AccountActions }): ReactNode {
  const { id, name, account, mail } = person;
  return (
    <>
      {account === "accepted" ? (
        <FormDialog
          variant="menu"
          trigger="Reset link…"
          title={`Make a reset link for ${name}?`}
          description="Whoever holds the link can set this account's password and read its list. Be sure of who is asking. The link is logged, and the owner is told when it is used."
          action={actions.reset}
          submit="Make the link"
        >
          <input type="hidden" name="id" value={id} />
        </FormDialog>
      ) : (
        <ActionButton variant="menu" action={actions.invite} values={{ id }}>
          {account === "invited" ? "Invite again" : "Invite"}
        </ActionButton>
      )}
      {mail && (
        <ActionButton variant="menu" action={actions.resend} values={{ id }}>
          Resend the email
        </ActionButton>
      )}
    </>
  );
}
