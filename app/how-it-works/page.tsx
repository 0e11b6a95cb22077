import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Details, Section } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { Query } from "@/components/ui/pagination";
import { Shell } from "@/components/ui/shell";
import { Player } from "@/components/walkthrough/player";
import { Promises } from "@/components/walkthrough/promises";
import { readLink } from "@/components/walkthrough/read-link";
import { Sandbox } from "@/components/walkthrough/sandbox";
import { STANDARD_EXAMPLE } from "@/components/walkthrough/small-market";
import { WORRIES } from "@/components/walkthrough/worries";
import { WorryExamples } from "@/components/walkthrough/worry-examples";

export const metadata: Metadata = {
  title: "How the match works",
  description: "Watch a small match step by step, try to beat it, and see why your true order is your best list.",
};

const RULES = [
  ["Applicants try", "Each applicant tries the programs on their list, from the top."],
  [
    "Programs hold",
    "A program holds its favourites among those who have tried it, and lets one go if a better one comes.",
  ],
  [
    "Then it is final",
    "Anyone let go tries their next choice. When nobody has anything left to try, the holds become the result.",
  ],
];

type ChapterProps = { id: string; title: string; lead: string; children: ReactNode };

function Chapter({ id, title, lead, children }: ChapterProps): ReactNode {
  return (
    <section id={id} aria-labelledby={`${id}-title`} className="-scroll-mt-20 space-y-5 pt-8 sm:pt-14">
      <div className="max-w-2xl space-y-2">
        <h2 id={`${id}-title`} className="text-2xl font-semibold tracking-tight sm:text-3xl">
          {title}
        </h2>
        <p className="text-muted">{lead}</p>
      </div>
      {children}
    </section>
  );
}

/** Reads neither the session nor the database, so it works for visitors and before any set-up. */
export default async function HowItWorks({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const { market: code } = await searchParams;
  const shared = code === undefined ? STANDARD_EXAMPLE : readLink(code);

  return (
    <Shell
      account={
        <ButtonLink href="/home" size="sm">
          Go to your match
        </ButtonLink>
      }
    >
      <div className="max-w-3xl space-y-4">
        <h1 className="text-3xl font-semibold tracking-tight sm:text-5xl">How the match works</h1>
        <p className="text-lg text-muted sm:text-xl/8">
          <strong className="font-semibold text-ink">
            Rank in the order that you truly prefer, and rank all that you would accept.
          </strong>{" "}
          That is the whole strategy, and this page lets you check why.
        </p>
        <nav aria-label="On this page" className="flex flex-wrap gap-x-5 text-sm/8 font-medium">
          <a href="#worries">Four worries</a>
          <a href="#sandbox">Sandbox</a>
          <a href="#guarantees">What is promised</a>
        </nav>
      </div>

      <Section
        id="watch"
        title="Watch a match"
        description="Keep an eye on Able, who gets to B first. The code that runs the real match is running this one, in your browser."
      >
        <Player name="The example, step by step" market={STANDARD_EXAMPLE} />
        <ol className="grid gap-x-8 gap-y-3 pt-3 sm:grid-cols-3">
          {RULES.map(([title, text], index) => (
            <li key={title} className="flex gap-3">
              <span
                aria-hidden
                className="size-7 shrink-0 rounded-full bg-brand-soft text-center text-sm/7 font-semibold text-brand"
              >
                {index + 1}
              </span>
              <p className="text-sm/6 text-muted">
                <strong className="block text-base/7 font-semibold text-ink">{title}</strong> {text}
              </p>
            </li>
          ))}
        </ol>
        <Details summary="Why is that result fair?">
          <p className="max-w-2xl text-[0.9375rem]/6">
            Ask who would rather be elsewhere. Baker and Charles have their first choices. Able would rather have B, but
            B prefers Charles, whom it has. C wants Baker, and A would like Charles, but both are somewhere that they
            like better. No applicant and program would both rather have each other, so nobody has been wrongly passed
            over. Such a result is called <em>stable</em>.
          </p>
        </Details>
      </Section>

      <Chapter
        id="worries"
        title="Four worries"
        lead="Each has a small match that you can change. It is run again every time that you do."
      >
        {WORRIES.map(({ id, question, answer, why, examples }) => (
          <section
            key={id}
            id={id}
            aria-labelledby={`${id}-title`}
            className="grid items-start gap-x-10 gap-y-4 pt-4 sm:pt-6 lg:grid-cols-[20rem_minmax(0,1fr)]"
          >
            <div className="space-y-2 lg:sticky lg:top-6">
              <h3 id={`${id}-title`} className="text-xl font-semibold tracking-tight">
                {question}
              </h3>
              <p className="font-semibold text-brand">{answer}</p>
              <p className="text-[0.9375rem]/6 text-muted">{why}</p>
            </div>
            <WorryExamples examples={examples} />
          </section>
        ))}
      </Chapter>

      <Chapter
        id="sandbox"
        title="Sandbox"
        lead="Drag any list, change the positions or add people, and watch the outcome. Under Change you can make a couple, or revert a program's unfilled positions to another. Nothing here touches a real match."
      >
        {!shared && (
          <Notice tone="warning" title="That link could not be read">
            Part of it may have been lost when it was copied. The sandbox shows the first example instead.
          </Notice>
        )}
        <Sandbox key={String(code)} initial={shared ?? STANDARD_EXAMPLE} />
      </Chapter>

      <Chapter
        id="guarantees"
        title="Exactly what is promised"
        lead="The method is called applicant-proposing deferred acceptance. It is well understood, and so are its edges."
      >
        <Promises />
      </Chapter>
    </Shell>
  );
}
