/**
 * Whether the server and its database answer. Asked before any refresh that nobody pressed for, because a refresh that
 * fails replaces a page that was still useful with an error.
 */
function isServing(): Promise<boolean> {
  return fetch("/api/health", { cache: "no-store", signal: AbortSignal.timeout(15_000) }).then(
    (response) => response.ok,
    () => false,
  );
}

/** Somewhere within a quarter of this many seconds, in milliseconds, so that browsers drift out of step. */
export const roughly = (seconds: number): number => seconds * 1000 * (0.75 + Math.random() / 2);

/** Calls `then` once the server answers, asking first after `delay` milliseconds. Returns a way to cancel. */
export function whenServing(delay: number, then: (hadToWait: boolean) => void): () => void {
  let cancelled = false;
  let timer = setTimeout(ask, delay, false);
  async function ask(hadToWait: boolean): Promise<void> {
    const serving = await isServing();
    if (cancelled) return;
    if (serving) then(hadToWait);
    else timer = setTimeout(ask, roughly(5), true);
  }
  return () => {
    cancelled = true;
    clearTimeout(timer);
  };
}
