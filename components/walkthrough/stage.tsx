import { type ReactNode, useRef } from "react";
import type { Scene } from "./scenes";
import { colourOf } from "./person";
import type { SmallMarket } from "./small-market";
import { ApplicantBox, ProgramBox } from "./stage-cards";
import { useGlide } from "./use-glide";

type Props = { market: SmallMarket; scene: Scene };

/** Each column's rows are equally tall, so a line's ends follow from counting and need no measuring. */
function Wires({ market, scene }: Props): ReactNode {
  const middle = (entries: { id: string }[], id: string): number =>
    (100 * (entries.findIndex((entry) => entry.id === id) + 0.5)) / entries.length;
  return (
    <svg viewBox="0 0 100 100" preserveAspectRatio="none" className="absolute size-full" aria-hidden>
      {Object.entries(scene.applicants).map(([id, { state, program }]) => {
        if (program === null) return null;
        const [from, to] = [middle(market.applicants, id), middle(market.programs, program)];
        return (
          <path
            key={id}
            d={`M0 ${from}C50 ${from} 50 ${to} 100 ${to}`}
            className="wire"
            data-state={scene.step.kind === "final" ? "final" : state}
            style={colourOf(id)}
          />
        );
      })}
    </svg>
  );
}

/** One moment of a match: the applicants and their lists, the programs with their seats and lists, and who is where. */
export function Stage({ market, scene }: Props): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useGlide(ref, scene);
  const heading = "px-1 pb-1 text-xs font-medium text-muted sm:text-sm";
  return (
    <div
      ref={ref}
      className="grid grid-cols-[minmax(0,5fr)_1.5rem_minmax(0,8fr)] sm:grid-cols-[minmax(0,6fr)_2.5fr_minmax(0,8fr)]"
    >
      <p aria-hidden className={`${heading} col-span-2`}>
        Applicants
      </p>
      <p aria-hidden className={heading}>
        Programs
      </p>
      <ul aria-label="Applicants and their lists" className="grid auto-rows-fr grid-cols-1">
        {market.applicants.map(({ id }) => (
          <li key={id} className="flex items-center py-1">
            <ApplicantBox id={id} market={market} scene={scene} />
          </li>
        ))}
      </ul>
      <div className="relative">
        <Wires market={market} scene={scene} />
      </div>
      <ul aria-label="Programs and their lists" className="grid auto-rows-fr grid-cols-1">
        {market.programs.map((program) => (
          <li key={program.id} className="flex items-center py-1">
            <ProgramBox program={program} market={market} scene={scene} />
          </li>
        ))}
      </ul>
    </div>
  );
}
