"use client";

import { CircleCheck } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { LinkDialog } from "./link-dialog";

const EVENT = "matchday:toast";

type News = { message?: string; link?: string };

/**
 * Confirms something briefly at the foot of the screen; with a link, in a dialog that stays. It is shown from the root
 * layout, so it outlives the button that caused it, which the change itself often removes from the page.
 */
export function toast(message: string | undefined, link?: string): void {
  if (message || link) window.dispatchEvent(new CustomEvent<News>(EVENT, { detail: { message, link } }));
}

export function Toaster(): ReactNode {
  const [news, setNews] = useState<News>({});
  const { message, link } = news;

  useEffect(() => {
    const show = (event: Event): void => setNews((event as CustomEvent<News>).detail);
    window.addEventListener(EVENT, show);
    return () => window.removeEventListener(EVENT, show);
  }, []);

  useEffect(() => {
    if (!news.message || news.link) return;
    const timer = setTimeout(() => setNews({}), 4000 + 60 * news.message.length);
    return () => clearTimeout(timer);
  }, [news]);

  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-4 bottom-20 z-50 flex justify-center print:hidden"
    >
      {link && <LinkDialog link={link} message={message} onClose={() => setNews({})} />}
      {!link && message && (
        <p className="flex max-w-lg animate-appear gap-2.5 rounded-xl bg-ink px-4 py-3 text-sm text-canvas shadow-raised">
          <CircleCheck className="size-5 shrink-0" aria-hidden />
          <span className="min-w-0">{message}</span>
        </p>
      )}
    </div>
  );
}
