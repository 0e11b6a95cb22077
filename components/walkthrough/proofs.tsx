import clsx from "clsx";
import type { ReactNode } from "react";
import { Details } from "@/components/ui/card";
import { compare, type Comparison, partnerWith, tryEveryList, tryEveryRanking } from "./every-list";
import { counted, isProgram, ordinal, type SmallMarket } from "./small-market";

type Props = { market: SmallMarket; you: string; truth: string[]; ranks: string[] };
type Row = { label: string; count: number; kind: Comparison };

const DOTS: Record<Comparison, string> = { better: "bg-warning", same: "bg-success", worse: "bg-edge" };

/** One dot for each match that was run. */
function Tally({ finding, rows, noun }: { finding: string; rows: Row[]; noun: string }): ReactNode {
  return (
    <>
      <p className="font-semibold">{finding}</p>
      <dl className="divide-y text-sm">
        {rows.map(({ label, count, kind }) => (
          <div key={label} className="grid grid-cols-[1fr_auto] gap-x-4 gap-y-1 py-2 sm:grid-cols-[13rem_5rem_1fr]">
            <dt>{label}</dt>
            <dd className="text-right font-medium tabular-nums">{counted(count, noun)}</dd>
            <dd aria-hidden className="flex flex-wrap content-center gap-1 max-sm:col-span-2 max-sm:empty:hidden">
              {Array.from({ length: count }, (_, dot) => (
                <span key={dot} className={clsx("size-2 rounded-full", DOTS[kind])} />
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

export function EveryList({ market, you, truth }: Props): ReactNode {
  const honest = partnerWith(market, you, truth);
  const nothing = isProgram(market, you) ? "Unfilled" : "No match";
  const rows = tryEveryList(market, you, truth).map(({ got, lists }, place) => ({
    label: got ? `${got}, your true ${ordinal(place + 1)} choice` : nothing,
    count: lists.length,
    kind: compare(truth, got, honest),
    lists,
  }));
  const all = rows.flatMap(({ lists }) => lists).length;
  const better = rows.flatMap(({ kind, lists }) => (kind === "better" ? lists : [])).length;
  return (
    <>
      <Tally
        finding={`Your browser just ran the match with all ${all} possible lists. ${better || "None"} did better than the true one.`}
        rows={rows}
        noun="list"
      />
      <Details summary="See the lists">
        {rows
          .filter(({ count }) => count > 0)
          .map(({ label, lists }) => (
            <div key={label} className="space-y-1 text-sm">
              <p className="font-medium">{label}</p>
              <ul className="flex flex-wrap gap-1">
                {lists.map((list) => (
                  <li key={list.join()} className="rounded-md bg-sunken px-2 py-0.5">
                    {list.join(", ") || "empty list"}
                  </li>
                ))}
              </ul>
            </div>
          ))}
      </Details>
    </>
  );
}

export function EveryRanking({ market, you, truth, ranks }: Props): ReactNode {
  const { better, same, worse } = tryEveryRanking(market, you, truth, ranks);
  const ran = `Your browser just tried all ${better + same + worse} orders in which the programs could rank everyone.`;
  return (
    <Tally
      finding={
        ranks.join() === truth.join()
          ? `${ran} This is your true list: change it to see what that would risk.`
          : `${ran} Your list beats the true one in ${better || "none"} of them, and does worse in ${worse || "none"}.`
      }
      rows={[
        { label: "Better than your true list", count: better, kind: "better" },
        { label: "The same", count: same, kind: "same" },
        { label: "Worse", count: worse, kind: "worse" },
      ]}
      noun="time"
    />
  );
}
