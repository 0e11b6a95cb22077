import { Clock } from "lucide-react";
import type { ReactNode } from "react";
import { Countdown } from "@/components/ui/countdown";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import { fitTypes, unbalanced } from "@/lib/lists/content";
import type { ListSummary } from "@/lib/lists/summary";
import { standingOf } from "./standing";

/** Whether a list is certified. */
export function ListStanding({ list, children }: { list: ListSummary; children?: ReactNode }): ReactNode {
  const { tone, title, text } = standingOf(list);
  const types = list.certified?.content.types;
  return (
    <div role="group" aria-label="List status">
      <Notice tone={tone} title={title}>
        <p>{text}</p>
        {types && unbalanced(types, list.positions) && (
          <p>
            The organiser has since set the program&apos;s positions to {list.positions}, so the certified types count
            as:{" "}
            {fitTypes(types, list.positions)
              .map(({ name, positions }) => `${name}, ${positions}`)
              .join("; ")}
            .
          </p>
        )}
        {children}
      </Notice>
    </div>
  );
}

/** The time that matters next for a list. The page refreshes itself when it comes. */
export function Deadline({ list: { match, deadline, open } }: { list: ListSummary }): ReactNode {
  const early = match.phase === "setup";
  const time = <Time date={early ? match.opensAt : deadline} zone={match.timeZone} format="short" />;
  const left = <Countdown to={early ? match.opensAt : deadline} now={match.now} />;
  const extended = deadline > match.closesAt;
  return (
    <p className="flex gap-2 text-sm/6 text-muted">
      <Clock className="mt-1 size-4 shrink-0" aria-hidden />
      {early || open ? (
        <span>
          <strong className="font-semibold text-ink">{early ? <>Opens in {left}</> : <>{left} left</>}.</strong>{" "}
          <span className="inline-block">
            {early ? "On" : extended ? "Your deadline is extended to" : "Deadline:"} {time}
          </span>
        </span>
      ) : (
        <span>
          The deadline {deadline > match.now && match.phase === "ranking" ? "is" : "was"} {time}.
        </span>
      )}
    </p>
  );
}
