import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";
import type { FormAction } from "@/components/ui/use-submission";

const LIMITS = [
  { value: "60", label: "1 minute" },
  { value: "600", label: "10 minutes" },
  { value: "3600", label: "1 hour" },
];

type Props = { action: FormAction<unknown>; again: boolean; primary: boolean };

export function StartRun({ action, again, primary }: Props): ReactNode {
  return (
    <FormDialog
      trigger={again ? "Run again" : "Run the match"}
      variant={primary ? "primary" : "secondary"}
      title="Run the match"
      description="The run reads the certified lists as they stand. Participants see nothing of it until you release it. If you reopen ranking after a run, that is disclosed with the results."
      action={action}
      submit="Start the run"
    >
      <SelectField
        name="timeLimitSeconds"
        label="Time limit"
        hint="Most runs take seconds. Only a hard market with couples needs more."
        options={LIMITS}
      />
    </FormDialog>
  );
}
