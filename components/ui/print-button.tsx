"use client";

import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type Look } from "./button";

export function PrintButton({ children = "Print", ...look }: Look & { children?: ReactNode }): ReactNode {
  return (
    <Button {...look} onClick={() => window.print()}>
      <Printer aria-hidden />
      {children}
    </Button>
  );
}
