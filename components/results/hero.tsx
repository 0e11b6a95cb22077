import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Time } from "@/components/ui/time";
import type { MatchCard, Released } from "@/lib/results/result";
import { StageWatcher } from "./stage-watcher";

type Props = { title: string; glad?: boolean; children: ReactNode };

/** The answer, before anything else on the page. */
export function Hero({ title, glad, children }: Props): ReactNode {
  return (
    <section className="result-hero" data-glad={glad ? "" : undefined}>
      <h1>{title}</h1>
      {children}
    </section>
  );
}

/** "the organiser", with their address where there is one. */
export function Organiser({ match }: { match: MatchCard }): ReactNode {
  if (!match.contactEmail) return "the organiser";
  return (
    <>
      the organiser, at <a href={`mailto:${match.contactEmail}`}>{match.contactEmail}</a>
    </>
  );
}

/** Between the two stages, when the rest comes. After them, the letter. */
export function WhatFollows({ result, rest }: { result: Released; rest: string }): ReactNode {
  const { match, watch } = result;
  const page = `/matches/${match.id}/result`;
  if (!watch?.due) {
    return (
      <ButtonLink href={`${page}/letter`} plain className="print:hidden">
        Download your letter (PDF)
      </ButtonLink>
    );
  }
  return (
    <>
      <p>
        {rest} on <Time date={watch.due} zone={match.timeZone} />.
      </p>
      <StageWatcher address={`${page}/stage`} watch={watch} />
    </>
  );
}
