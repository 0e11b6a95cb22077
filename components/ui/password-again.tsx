import type { ReactNode } from "react";
import { TextField } from "./fields";

/** For steps that somebody at an unattended computer must not be able to take. */
export function PasswordAgain(): ReactNode {
  return (
    <TextField
      name="password"
      type="password"
      autoComplete="current-password"
      label="Your password"
      hint="To confirm that it is you."
    />
  );
}
