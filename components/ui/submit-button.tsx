"use client";

import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Button } from "./button";
import { useHydrated } from "./use-submission";

type Props = ComponentProps<typeof Button> & { pending?: boolean };

/**
 * A button that needs the page's scripts, and so is disabled until they have arrived. That also keeps Enter from
 * posting a form the browser's own way and losing what was typed. While pending it keeps its focus.
 */
export function SubmitButton({ pending, disabled, className, children, ...rest }: Props): ReactNode {
  const hydrated = useHydrated();
  return (
    <Button
      {...rest}
      disabled={disabled || !hydrated}
      aria-disabled={pending || undefined}
      className={clsx(!disabled && "disabled:cursor-progress disabled:opacity-100", className)}
    >
      {pending && <LoaderCircle className="animate-spin [&+svg]:hidden" aria-hidden />}
      {children}
    </Button>
  );
}
