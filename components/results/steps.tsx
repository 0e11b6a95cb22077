// Drawn from data on the client too, because sending a list as elements costs the server more.
"use client";

import type { ReactNode } from "react";
import type { Step, Verdict } from "@/lib/results/explain";

type Props = { label: string; steps: Step[]; words: Record<Verdict, string> };

/** A list as it was run, with what became of each line. */
export function Steps({ label, steps, words }: Props): ReactNode {
  return (
    <ol className="result-steps" aria-label={label}>
      {steps.map(({ name, detail, verdict, note }, index) => (
        <li key={index} {...(verdict === "matched" && { className: "matched" })}>
          <b>{name}</b>
          {detail && <small>{detail}</small>}
          {verdict && <i>{note ?? words[verdict]}</i>}
        </li>
      ))}
    </ol>
  );
}
