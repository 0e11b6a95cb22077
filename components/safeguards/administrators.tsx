import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { Badge } from "@/components/ui/badge";
import { Section } from "@/components/ui/card";
import { TextField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { Table } from "@/components/ui/table";
import type { FormAction } from "@/components/ui/use-submission";
import type { Settings } from "@/lib/administrators/settings";

type Props = { administrators: Settings["administrators"]; add: FormAction<unknown>; remove: FormAction<unknown> };

export function Administrators({ administrators, add, remove }: Props): ReactNode {
  const invite = (
    <FormDialog
      trigger="Invite an administrator"
      title="Invite an administrator"
      description="They can do all that you can in this match, and cannot hold a list in it."
      action={add}
      submit="Create the invitation"
    >
      <TextField name="name" label="Name" autoComplete="off" />
      <TextField name="email" type="email" label="Email" autoComplete="off" />
    </FormDialog>
  );
  return (
    <Section title="Administrators" actions={invite}>
      <Table
        caption="Administrators"
        rows={administrators}
        rowKey={({ id }) => id}
        columns={[
          { header: "Name", cell: ({ name, you }) => (you ? `${name} (you)` : name) },
          { header: "Email", cell: ({ email }) => email },
          {
            header: "Account",
            cell: ({ accepted }) => (
              <Badge tone={accepted ? "success" : "neutral"}>{accepted ? "Accepted" : "Invited"}</Badge>
            ),
          },
          {
            header: "Actions",
            actions: true,
            cell: ({ id, name, email, accepted, you }) => (
              <>
                {!accepted && (
                  <ActionButton action={add} values={{ name, email }} size="sm" aria-label={`New link for ${name}`}>
                    New link
                  </ActionButton>
                )}
                {!you && (
                  <FormDialog
                    trigger="Remove"
                    triggerLabel={`Remove ${name}`}
                    size="sm"
                    title={`Remove ${name}?`}
                    description="They lose access to this match, and the links that they copied stop working."
                    action={remove}
                    submit="Yes, remove them"
                    danger
                  >
                    <input type="hidden" name="memberId" value={id} />
                  </FormDialog>
                )}
              </>
            ),
          },
        ]}
      />
    </Section>
  );
}
