import { Equal, ListChecks, TrendingDown, TrendingUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Actions, Button } from "@/components/ui/button";
import { CheckboxField } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";
import { compare, partnerWith } from "./every-list";
import { sandboxLink } from "./link";
import { ListEditor } from "./list-editor";
import { EveryList, EveryRanking } from "./proofs";
import { isProgram, ordinal, otherSide, ranksOf, type SmallMarket, withRanks } from "./small-market";
import type { Example } from "./worries";

const PROOFS = {
  "every-list": { Proof: EveryList, button: "Try every possible list" },
  "every-ranking": { Proof: EveryRanking, button: "Try every possible ranking" },
};

type Played = { market: SmallMarket; you: string; truth?: string[]; got: string | null };

function Verdict({ market, you, truth, got }: Played): ReactNode {
  const director = isProgram(market, you);
  const choice = got && truth ? `, your true ${ordinal(truth.indexOf(got) + 1)} choice` : "";
  const nothing = director ? "Your position stays unfilled." : "You do not match.";
  const title = got ? `${director ? "You get" : "You match at"} ${got}${choice}.` : nothing;
  if (!truth) return <Notice role="status" tone={got ? "success" : "neutral"} title={title} />;

  const honest = partnerWith(market, you, truth);
  const isTrue = ranksOf(market, you).join() === truth.join();
  const { text, ...look } = (
    {
      same: { tone: "info", icon: Equal, text: "Nothing gained: your true list gives exactly the same." },
      worse: { tone: "danger", icon: TrendingDown, text: `Worse: your true list would have got you ${honest}.` },
      better: { tone: "warning", icon: TrendingUp, text: "Better than your true list, this once." },
    } as const
  )[compare(truth, got, honest)];
  return (
    <Notice role="status" title={title} {...(isTrue ? { tone: "success" } : look)}>
      {isTrue ? "This is your true list." : text}
    </Notice>
  );
}

function OtherLists({ market, you }: { market: SmallMarket; you: string }): ReactNode {
  return (
    <dl className="divide-y rounded-lg border bg-surface text-sm">
      {[...market.programs, ...market.applicants]
        .filter(({ id }) => id !== you)
        .map(({ id, ranks }) => (
          <div key={id} className="grid grid-cols-[5.5rem_1fr] gap-2 px-3 py-1.5">
            <dt className="text-muted">{isProgram(market, id) ? `Program ${id}` : id}</dt>
            <dd>
              {ranks.map((rank, place) => (
                <span key={rank} className={rank === you ? "font-semibold text-brand" : undefined}>
                  {rank}
                  {place < ranks.length - 1 && ", "}
                </span>
              ))}
            </dd>
          </div>
        ))}
    </dl>
  );
}

/** The visitor changes one list, and the match is run again at once. */
export function Experiment({ example }: { example: Example }): ReactNode {
  const { you, story, truth, tries, suppose, proof, lesson } = example;
  const [ranks, setRanks] = useState(ranksOf(example.market, you));
  const [supposing, setSupposing] = useState(false);
  const [proving, setProving] = useState(false);
  const world = supposing && suppose ? withRanks(example.market, suppose.id, suppose.ranks) : example.market;
  const market = withRanks(world, you, ranks);
  const got = partnerWith(market, you, ranks);
  const { Proof, button } = proof ? PROOFS[proof] : { Proof: undefined, button: undefined };

  return (
    <div className="space-y-5">
      <p>
        {story} {truth && <span className="font-medium">Your true order is {truth.join(", ")}.</span>}
      </p>
      <div className="grid gap-x-6 gap-y-4 sm:grid-cols-2">
        <div className="space-y-3">
          <div className="space-y-1.5">
            <p className="text-sm font-medium">Your list: drag to change it</p>
            <ListEditor
              name="Your list"
              ranks={ranks}
              choices={otherSide(market, you)}
              matched={got ? [got] : []}
              onChange={setRanks}
            />
          </div>
          <Actions>
            {Object.entries({ ...tries, ...(truth && { "Tell the truth": truth }) }).map(([text, list]) => (
              <Button
                key={text}
                size="sm"
                aria-pressed={list.join() === ranks.join()}
                className="aria-pressed:border-brand aria-pressed:bg-brand-soft aria-pressed:text-brand"
                onClick={() => setRanks(list)}
              >
                {text}
              </Button>
            ))}
          </Actions>
          {suppose && (
            <CheckboxField
              name="suppose"
              label={suppose.text}
              checked={supposing}
              onChange={() => setSupposing(!supposing)}
            />
          )}
        </div>
        <div className="sm:order-last sm:col-span-2">
          {" "}
          <Verdict market={market} you={you} truth={truth} got={got} />
        </div>
        <div className="space-y-1.5">
          <p className="text-sm font-medium">The other lists, secret in a real match</p>
          <OtherLists market={market} you={you} />
          <a href={sandboxLink(market)} className="link inline-block py-1.5 text-sm">
            Open this match in the sandbox
          </a>
        </div>
      </div>
      {Proof && truth && (
        <div>
          <Button variant="primary" aria-expanded={proving} onClick={() => setProving(!proving)}>
            <ListChecks aria-hidden /> {button}
          </Button>
          <div aria-live="polite" className="space-y-2 not-empty:mt-4">
            {proving && <Proof market={market} you={you} truth={truth} ranks={ranks} />}
          </div>
        </div>
      )}
      <p className="border-l-2 border-brand pl-4 text-[0.9375rem]/6 text-muted">{lesson}</p>
    </div>
  );
}
