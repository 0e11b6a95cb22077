"use client";

import { type ReactNode, useState } from "react";
import { Button, type Look } from "./button";
import { Dialog } from "./dialog";
import { Form } from "./form";
import { SubmitButton } from "./submit-button";
import { toast } from "./toast";
import { type FormAction, outcomeOf } from "./use-submission";

type Props<T> = Look & {
  /** What the opening button shows. */
  trigger: ReactNode;
  /** Its name for screen readers, where many buttons show the same words. */
  triggerLabel?: string;
  disabled?: boolean;
  title: string;
  description?: ReactNode;
  wide?: boolean;
  action: FormAction<T>;
  submit: ReactNode;
  /** Makes the submit button red. */
  danger?: boolean;
  onSuccess?: (value: T) => void;
  children?: ReactNode;
};

/** A button that asks its question in a dialog. Nothing but the button is rendered until it is pressed. */
export function FormDialog<T>(props: Props<T>): ReactNode {
  const { trigger, triggerLabel, title, description, wide, action, submit, danger, onSuccess, children, ...button } =
    props;
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);

  function succeeded(value: T): void {
    const { message, link } = outcomeOf(value);
    close();
    toast(message, link);
    onSuccess?.(value);
  }

  return (
    <>
      <SubmitButton {...button} aria-label={triggerLabel} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {trigger}
      </SubmitButton>
      {open && (
        <Dialog title={title} description={description} wide={wide} onClose={close}>
          <Form
            action={action}
            submit={submit}
            variant={danger ? "danger" : "primary"}
            secondary={<Button onClick={close}>Cancel</Button>}
            onSuccess={succeeded}
          >
            {children}
          </Form>
        </Dialog>
      )}
    </>
  );
}
