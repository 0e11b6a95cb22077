"use client";

import { ArrowRight, Link2, Play, Plus, RotateCcw } from "lucide-react";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Actions, Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { toast } from "@/components/ui/toast";
import { useHydrated } from "@/components/ui/use-submission";
import { type Result, seating, trace } from "@/lib/matching";
import { addApplicant, addProgram } from "./edits";
import { sandboxLink } from "./link";
import { Person } from "./person";
import { Player } from "./player";
import { ApplicantCard, CoupleCard, ProgramCard } from "./sandbox-cards";
import { APPLICANT_NAMES, counted, coupleOf, PROGRAM_NAMES, type SmallMarket, STANDARD_EXAMPLE } from "./small-market";

const cards = "grid items-start gap-3 sm:grid-cols-2 lg:grid-cols-3";

const reveal = (element: HTMLElement | null): void => element?.scrollIntoView();

const UNSTABLE = {
  impossible: "With these couples, no stable matching exists. This is the nearest to one.",
  undecided: "With these couples no stable matching was found at once. A real run would go on searching.",
};

function Outcome({ market, result }: { market: SmallMarket; result: Result }): ReactNode {
  const { pools, reverted } = seating(market, result);
  const notes = [
    ...reverted.map(({ from, to, positions }) => `${from} reverts ${counted(positions, "position")} to ${to}.`),
    ...pools.flatMap(({ id, unfilled }) => (unfilled ? `${id} has ${counted(unfilled, "position")} unfilled.` : [])),
  ];
  return (
    <div role="status" aria-label="Outcome" className="space-y-1.5">
      <ul className="flex flex-wrap gap-x-4 gap-y-1 text-sm font-semibold">
        {market.applicants.map(({ id }) => (
          // The key makes a changed placement appear afresh, which draws the eye to it.
          <li key={`${id} ${result.matches[id]}`} className="flex animate-appear items-center gap-1">
            <Person id={id} />
            <ArrowRight className="size-3.5 text-muted" aria-hidden />
            <span className="sr-only"> gets </span>
            {result.matches[id] ?? <span className="font-normal text-muted">no match</span>}
          </li>
        ))}
      </ul>
      <p className="text-xs text-muted sm:text-sm">{notes.join(" ") || "No position is left unfilled."}</p>
      {result.status !== "stable" && <p className="text-sm font-medium text-warning">{UNSTABLE[result.status]}</p>}
    </div>
  );
}

/** A match to take apart. It lives only in this page and its address, and never meets a real match's data. */
export function Sandbox({ initial }: { initial: SmallMarket }): ReactNode {
  const [market, setMarket] = useState(initial);
  const [watching, setWatching] = useState(false);
  const summary = useRef<HTMLDivElement>(null);
  const result = useMemo(() => trace(market).result, [market]);

  function change(next: SmallMarket): void {
    flushSync(() => setMarket(next));
    // The change may have removed the control that made it.
    if (document.activeElement === document.body) summary.current?.focus({ preventScroll: true });
    window.history.replaceState(null, "", sandboxLink(next));
  }

  const editing = { market, matches: result.matches, onChange: change };
  return (
    <fieldset role="none" disabled={!useHydrated()} className="min-w-0 space-y-6 [&_button]:scroll-mt-16">
      <div className="space-y-6">
        <div
          ref={summary}
          tabIndex={-1}
          className="sticky top-2 z-20 rounded-2xl border border-brand/40 bg-surface p-3 shadow-md sm:p-4"
        >
          <Outcome market={market} result={result} />
        </div>
        <Section
          level={3}
          title="Applicants"
          actions={
            <Button
              size="sm"
              disabled={market.applicants.length >= APPLICANT_NAMES.length}
              onClick={() => change(addApplicant(market))}
            >
              <Plus aria-hidden /> Add an applicant
            </Button>
          }
        >
          <div className={cards}>
            {market.applicants.map((applicant) => {
              const couple = coupleOf(market, applicant.id);
              if (!couple) return <ApplicantCard key={applicant.id} applicant={applicant} {...editing} />;
              return (
                couple.applicants[0] === applicant.id && <CoupleCard key={applicant.id} couple={couple} {...editing} />
              );
            })}
          </div>
        </Section>
        <Section
          level={3}
          title="Programs"
          actions={
            <Button
              size="sm"
              disabled={market.programs.length >= PROGRAM_NAMES.length}
              onClick={() => change(addProgram(market))}
            >
              <Plus aria-hidden /> Add a program
            </Button>
          }
        >
          <div className={cards}>
            {market.programs.map((program) => (
              <ProgramCard key={program.id} program={program} {...editing} />
            ))}
          </div>
        </Section>
      </div>
      <Actions>
        <Button variant="primary" aria-expanded={watching} onClick={() => setWatching(!watching)}>
          <Play aria-hidden /> Watch this match
        </Button>
        <Button
          onClick={() =>
            toast("Anyone who opens this link sees the sandbox as it is now.", location.origin + sandboxLink(market))
          }
        >
          <Link2 aria-hidden /> Share a link
        </Button>
        <Button variant="quiet" onClick={() => change(STANDARD_EXAMPLE)}>
          <RotateCcw aria-hidden /> Start again
        </Button>
      </Actions>
      {watching && (
        <div ref={reveal} className="-scroll-mt-18">
          <Player key={sandboxLink(market)} name="The sandbox, step by step" market={market} />
        </div>
      )}
    </fieldset>
  );
}
