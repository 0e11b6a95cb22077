import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";

export function CodeField({ autoFocus }: { autoFocus?: boolean }): ReactNode {
  return (
    <TextField
      name="code"
      label="Authenticator code"
      hint="The six digits in your authenticator app, or one of your recovery codes."
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus={autoFocus}
    />
  );
}
