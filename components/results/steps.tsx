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

/** An explanation rests on the matching being stable. */
export function Caveat({ unstable }: { unstable: string | null }): ReactNode {
  return (
    unstable !== null && (
      <p>This matching is not stable, as is set out below, so for a few people these reasons do not hold.</p>
    )
  );
}
