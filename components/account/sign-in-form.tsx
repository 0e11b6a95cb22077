"use client";

import { type ReactNode, useState } from "react";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { FormAction } from "@/components/ui/use-submission";
import { CodeField } from "./code-field";
import { CurrentPasswordField } from "./password-field";

type Props = { action: FormAction<{ needsCode: boolean }>; email?: string };

/** Asks for an authenticator's code only once the password has proved right. */
export function SignInForm({ action, email }: Props): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);
  return (
    <Form action={action} submit="Sign in" block onSuccess={(value) => setNeedsCode(value.needsCode)}>
      <TextField name="email" label="Email" type="email" autoComplete="username" defaultValue={email} />
      <CurrentPasswordField />
      {needsCode && <CodeField autoFocus />}
    </Form>
  );
}
