"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { Countdown } from "@/components/ui/countdown";
import type { Watch } from "@/lib/results/stage";

const PATIENCE_MS = 20_000;
const LONGEST_BACK_OFF = 8;
/** The countdown would otherwise draw the page again by itself, with no thought for a server that is away. */
const NEVER_SECONDS = 1e9;

/** Whether the page should be drawn again, or null if the server gave no answer. */
async function hasMoved(address: string, stage: string): Promise<boolean | null> {
  try {
    const response = await fetch(address, { cache: "no-store", signal: AbortSignal.timeout(PATIENCE_MS) });
    if (response.ok) return (await response.text()) !== stage;
    return response.status === 401 || response.status === 404 ? true : null;
  } catch {
    return null;
  }
}

/**
 * Turns a waiting page into the result. It asks one small question now and then, and once more just after the set
 * time, each at a random moment so that a whole match does not arrive together. A hidden tab asks nothing.
 */
export function StageWatcher({ address, watch }: { address: string; watch: Watch }): ReactNode {
  const router = useRouter();
  const [away, setAway] = useState(false);
  const [arrived, setArrived] = useState<number>();
  const { stage, due, now, pauseSeconds } = watch;
  const [dueAt, drawnAt] = [due?.getTime() ?? Infinity, now.getTime()];

  useEffect(() => {
    const mountedAt = Date.now();
    const untilDue = (): number => dueAt - drawnAt - (Date.now() - mountedAt);
    let timer: number | undefined;
    let backOff = 1;
    let stopped = false;

    function wait(): void {
      const pause = pauseSeconds * 1000;
      const usual = pause * backOff * (0.5 + Math.random());
      const left = untilDue();
      timer = window.setTimeout(ask, left > 0 && left < usual ? left + (pause * Math.random()) / 2 : usual);
    }

    async function ask(): Promise<void> {
      timer = undefined;
      if (document.hidden) return void document.addEventListener("visibilitychange", ask, { once: true });
      const moved = await hasMoved(address, stage);
      if (stopped) return;
      setAway(moved === null);
      backOff = moved === null ? Math.min(backOff * 2, LONGEST_BACK_OFF) : 1;
      if (moved) router.refresh();
      wait();
    }

    wait();
    const clock = setInterval(() => untilDue() <= 0 && setArrived(dueAt), 500);
    return () => {
      stopped = true;
      clearTimeout(timer);
      clearInterval(clock);
      document.removeEventListener("visibilitychange", ask);
    };
  }, [address, stage, dueAt, drawnAt, pauseSeconds, router]);

  return (
    <div className="rounded-xl bg-sunken p-4 print:hidden">
      {due && (
        <p className="text-xl font-semibold tracking-tight">
          {arrived === dueAt ? (
            "Any moment now"
          ) : (
            <>
              <Countdown to={due} now={now} jitterSeconds={NEVER_SECONDS} /> to go
            </>
          )}
        </p>
      )}
      <p role="status" className="text-sm/6 text-muted">
        {away
          ? "We cannot reach Matchday just now. Nothing is lost, and this page keeps trying."
          : "You can leave this page open. It changes by itself, with no need to reload."}
      </p>
    </div>
  );
}
