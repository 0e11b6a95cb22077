import clsx from "clsx";
import { Check, X } from "lucide-react";
import type { ReactNode } from "react";
import type { PlainProgram } from "@/lib/matching";
import { choicesOf, type Scene } from "./scenes";
import { Person } from "./person";
import { coupleOf, type SmallMarket } from "./small-market";

type Mark = "trying" | "held" | "final" | "out";

const MARKS: Record<Mark, { look: string; words: string }> = {
  trying: { look: "border-dashed border-brand text-brand", words: "being tried" },
  held: { look: "border-transparent bg-brand-soft text-brand", words: "held for now" },
  final: { look: "border-transparent bg-success-soft text-success", words: "matched" },
  out: { look: "border-transparent text-muted", words: "ruled out" },
};

function Ranks({ ranks, mark }: { ranks: string[]; mark: (id: string, place: number) => Mark | undefined }): ReactNode {
  if (ranks.length === 0) return <p className="text-xs text-muted">Ranks nobody</p>;
  return (
    <ol className="flex flex-wrap items-baseline gap-0.5 sm:before:px-1 sm:before:text-xs sm:before:text-muted sm:before:content-['Ranks'] text-xs/5 sm:gap-1 sm:text-sm/6">
      {ranks.map((id, place) => {
        const state = mark(id, place);
        return (
          <li
            key={place}
            className={clsx(
              "rounded-md border px-0.75 transition-colors sm:px-1.5",
              state ? MARKS[state].look : "border-transparent",
            )}
          >
            <span className="mr-1 text-xs text-muted" aria-hidden>
              {place + 1}
            </span>
            <span className={clsx("font-medium", state === "out" && "line-through")}>{id}</span>
            {state && <span className="sr-only">, {MARKS[state].words}</span>}
          </li>
        );
      })}
    </ol>
  );
}

const box = (active: boolean): string =>
  clsx(
    "w-full space-y-1.5 rounded-xl border bg-surface p-2 transition sm:p-3",
    active && "border-brand ring-1 ring-brand",
  );

type Props = { market: SmallMarket; scene: Scene };

export function ApplicantBox({ id, market, scene }: Props & { id: string }): ReactNode {
  const { state, place, program } = scene.applicants[id];
  const final = scene.step.kind === "final";
  const active = scene.step.applicants.includes(id);
  const away = program !== null;
  const partner = coupleOf(market, id)?.applicants.find((other) => other !== id);
  const current = state === "trying" ? "trying" : state === "held" ? (final ? "final" : "held") : undefined;
  const standing = {
    waiting: active && scene.step.kind === "displaced" ? "Displaced" : "Waiting",
    trying: `Trying ${program ?? "no match"}`,
    held: program ? `${final ? "Matched at" : "Held at"} ${program}` : "No match",
    unmatched: "No match",
  }[state];
  return (
    <div className={box(active)}>
      <div className="flex items-center justify-between gap-x-2 max-sm:flex-col max-sm:items-start">
        <span className="flex h-6 items-center sm:h-7">
          {away ? <span className="px-1 text-sm font-semibold">{id}</span> : <Person id={id} moving />}
        </span>
        <span className={clsx("px-1 text-xs/5 sm:text-sm", final && away ? "font-medium text-success" : "text-muted")}>
          {standing}
        </span>
      </div>
      {partner && <p className="px-1 text-xs text-muted">With {partner}</p>}
      <Ranks
        ranks={choicesOf(market, id).map((choice) => choice ?? "none")}
        mark={(_, at) => (at < place ? "out" : at === place ? current : undefined)}
      />
    </div>
  );
}

export function ProgramBox({ program, market, scene }: Props & { program: PlainProgram }): ReactNode {
  const { id, ranks, positions, revertsTo } = program;
  const { seats, door, handedOn } = scene.programs[id];
  const final = scene.step.kind === "final";
  const refusing = scene.step.kind === "refused" && scene.step.pools.includes(id);
  const isHandedOn = (seat: number): boolean => seats.slice(seat).filter((one) => !one).length <= handedOn;

  function mark(applicant: string): Mark | undefined {
    const { state, program: at } = scene.applicants[applicant];
    if (at === id) return state === "trying" ? "trying" : final ? "final" : "held";
    const passed = choicesOf(market, applicant).slice(0, scene.applicants[applicant].place);
    return passed.includes(id) && !coupleOf(market, applicant) ? "out" : undefined;
  }

  return (
    <div className={box(scene.step.pools.includes(id))}>
      <div className="flex h-6 items-center justify-between gap-1 sm:h-7">
        <span className="px-1 text-sm font-semibold whitespace-nowrap">Program {id}</span>
        <span className="flex gap-0.5">
          {door.map((one) => (
            <Person key={one} id={one} moving />
          ))}
          {refusing && <X className="size-5 text-danger" aria-hidden />}
          {final && seats.some(Boolean) && <Check className="size-5 text-success" aria-hidden />}
        </span>
      </div>
      <ul aria-label={`Positions at ${id}`} className="grid grid-cols-2 gap-1 sm:grid-cols-[repeat(auto-fill,6rem)]">
        {seats.map((holder, seat) => (
          <li
            key={seat}
            className={clsx(
              "grid h-8 place-content-center rounded-full border text-xs text-muted transition-colors sm:h-9",
              final && holder ? "border-success bg-success-soft" : "border-dashed border-edge",
            )}
          >
            {holder ? (
              <Person id={holder} moving />
            ) : isHandedOn(seat) ? (
              `To ${revertsTo?.[0].program}`
            ) : final ? (
              "Unfilled"
            ) : (
              "Open"
            )}
          </li>
        ))}
        {seats.length === 0 && <li className="px-1 text-xs/8 text-muted">No positions</li>}
      </ul>
      {seats.length > positions && <p className="px-1 text-xs text-muted">{seats.length - positions} by reversion</p>}
      <Ranks ranks={ranks} mark={mark} />
    </div>
  );
}
