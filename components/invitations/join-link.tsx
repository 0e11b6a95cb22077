import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy-field";
import { FormDialog } from "@/components/ui/form-dialog";
import type { FormAction } from "@/components/ui/use-submission";

type Props = { link?: string; open: boolean; byMail: boolean; set: FormAction };

export function JoinLink({ link, open, byMail, set }: Props): ReactNode {
  const then = byMail
    ? "Those whom you approve get an invitation."
    : "They choose a password, and can sign in once you approve.";
  return (
    <Card title="Let applicants register" description={`Share one link, through which applicants ask to join. ${then}`}>
      {link ? (
        <>
          <CopyField label="Join link" value={link} />
          <FormDialog
            trigger="Turn off"
            title="Turn off the join link?"
            description="It stops working for good, and requests already made stay. You can make a different link later."
            action={set}
            submit="Turn off the link"
            danger
          />
        </>
      ) : (
        <ActionButton action={set} values={{ on: "yes" }} disabled={!open}>
          Make a join link
        </ActionButton>
      )}
      {!open && <p className="text-sm text-muted">The deadline has passed, so no more requests are taken.</p>}
    </Card>
  );
}
