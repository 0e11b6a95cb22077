import clsx from "clsx";
import type { ReactNode } from "react";
import { type Tone, toneText, toneTint } from "./tone";

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={clsx(
        "inline-flex w-fit items-center gap-1 rounded-xl border px-2 py-0.5 text-xs font-medium [&>svg]:size-3.5 [&>svg]:shrink-0",
        toneTint[tone],
        toneText[tone],
      )}
    >
      {children}
    </span>
  );
}
