"use client";

import clsx from "clsx";
import { ChevronLeft, ChevronRight, Pause, Play, RotateCcw } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { useHydrated } from "@/components/ui/use-submission";
import { scenesOf } from "./scenes";
import type { SmallMarket } from "./small-market";
import { Stage } from "./stage";

/** Long enough to watch the move and read the sentence at an easy pace. */
const readingTime = (sentence: string): number => 1200 + 35 * sentence.length;

/** Plays a market's match one step at a time. It never starts by itself. */
export function Player({ name, market }: { name: string; market: SmallMarket }): ReactNode {
  const scenes = useMemo(() => scenesOf(market), [market]);
  const [wanted, setStep] = useState(0);
  const [started, setStarted] = useState(false);
  const log = useRef<HTMLOListElement>(null);
  const last = scenes.length - 1;
  const step = Math.min(wanted, last);
  const playing = started && step < last;
  const { sentence, kind } = scenes[step].step;

  useEffect(() => {
    log.current?.scrollTo({ top: log.current.scrollHeight });
    if (!playing) return;
    const timer = setTimeout(() => setStep(step + 1), readingTime(sentence));
    return () => clearTimeout(timer);
  }, [playing, step, sentence]);

  function go(to: number): void {
    setStarted(false);
    setStep(Math.max(0, Math.min(to, last)));
  }

  function playOrPause(): void {
    setStarted(!playing);
    if (!playing) setStep(step === last ? 0 : step + 1);
  }

  // A picture that is taller than a phone keeps its controls in view.
  const tall = Math.max(market.applicants.length, market.programs.length) > 3;
  const [Icon, action] = playing ? [Pause, "Pause"] : step === last ? [RotateCcw, "Replay"] : [Play, "Play"];
  return (
    <fieldset
      aria-label={name}
      disabled={!useHydrated()}
      className="min-w-0 rounded-2xl border bg-sunken shadow-card max-sm:-mx-2 lg:grid lg:grid-cols-[minmax(0,1fr)_22rem]"
    >
      <div className="p-2 sm:p-5">
        <Stage market={market} scene={scenes[step]} />
      </div>
      <div
        className={clsx(
          tall && "sticky bottom-0 z-20",
          "flex flex-col gap-3 rounded-b-2xl border-t bg-surface p-3 sm:p-5 lg:static lg:rounded-tr-2xl lg:rounded-bl-none lg:border-t-0 lg:border-l",
        )}
      >
        <ol
          ref={log}
          aria-label="Earlier steps"
          className="order-last hidden flex-1 basis-0 space-y-0.5 overflow-y-auto border-t pt-3 lg:block"
        >
          {scenes.slice(1, step).map((scene, index) => (
            <li key={index}>
              <button
                type="button"
                onClick={() => go(index + 1)}
                className="flex w-full gap-2 rounded-md p-1 text-left text-[0.8125rem]/4.5 text-muted -outline-offset-2 hover:bg-sunken"
              >
                <span className="w-4 shrink-0 text-right tabular-nums">{index + 1}</span>
                {scene.step.sentence}
              </button>
            </li>
          ))}
        </ol>
        <div role="status" className="min-h-21 lg:min-h-28">
          <p className={clsx("text-xs font-medium sm:text-sm", kind === "final" ? "text-success" : "text-muted")}>
            {step === 0 ? "Before the match" : `Step ${step} of ${last}`}
          </p>
          <p className="mt-0.5 text-[0.9375rem]/5.5 font-medium sm:text-lg/6.5">{sentence}</p>
        </div>
        <div aria-hidden className="h-1 rounded-full bg-line">
          <div
            className="h-full rounded-full bg-brand transition-[width]"
            style={{ width: `${(100 * step) / last}%` }}
          />
        </div>
        <div className="grid grid-cols-3 gap-2 *:px-2 *:aria-disabled:opacity-50">
          <Button aria-disabled={step === 0} onClick={() => go(step - 1)}>
            <ChevronLeft aria-hidden /> Back
          </Button>
          <Button variant="primary" onClick={playOrPause}>
            <Icon aria-hidden /> {action}
          </Button>
          <Button aria-disabled={step === last} onClick={() => go(step + 1)}>
            Next <ChevronRight aria-hidden />
          </Button>
        </div>
      </div>
    </fieldset>
  );
}
