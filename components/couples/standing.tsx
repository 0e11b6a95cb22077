import { HeartHandshake } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import type { Standing } from "@/lib/couples/standing";
import { verdictOf } from "./words";

/** Which list counts now. A partner with no list of their own is warned, except on the pages of that list. */
export function WhichCounts({ standing, listId }: { standing: Standing; listId?: string }): ReactNode {
  const { applicantId, own, couple, counts } = standing;
  const { tone, title, text } = verdictOf(standing);
  const exposed = couple && own.open && !own.certified;
  const link = listId !== applicantId && <Link href={`/lists/${applicantId}`}>Certify a list of your own</Link>;
  return (
    <div role="group" aria-label="Which list counts" className="space-y-3">
      <Notice tone={tone} title={title}>
        <p>{text}</p>
        {exposed && counts === "none" && link && <p>{link} too. It counts whenever your couple&apos;s does not.</p>}
      </Notice>
      {exposed && counts === "couple" && (
        <Notice tone="warning" title="You have no list of your own to fall back on">
          <p>
            If {couple.partner.name} leaves the couple, or is withdrawn even after the deadline, you cannot be matched
            without one. It changes nothing while your couple&apos;s list counts. {link}
          </p>
        </Notice>
      )}
    </div>
  );
}

/** For the home page and a list's pages. It shows nothing to someone who has nothing to do with a couple. */
export function CoupleStanding({ standing, listId }: { standing: Standing | null; listId?: string }): ReactNode {
  if (!standing || standing.resultsOut || standing.counts === "withdrawn") return null;
  if (standing.couple) return <WhichCounts standing={standing} listId={listId} />;
  if (standing.requests === 0 || listId) return null;
  const answer = (
    <ButtonLink size="sm" href={`/matches/${standing.matchId}/couple`}>
      See the request
    </ButtonLink>
  );
  return <Notice icon={HeartHandshake} title="Someone has asked to match with you as a couple" actions={answer} />;
}
