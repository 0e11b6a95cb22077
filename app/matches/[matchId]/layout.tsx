import type { ReactNode } from "react";
import { view } from "@/app/act";
import { NavTabs } from "@/components/ui/nav-tabs";
import { getParticipation } from "@/lib/lists/home";

type Props = { params: Promise<{ matchId: string }>; children: ReactNode };

export default async function ParticipantLayout({ params, children }: Props): Promise<ReactNode> {
  const { matchId } = await params;
  const { match, roles } = await view((actor) => getParticipation(actor, matchId));
  const home = `/matches/${matchId}`;
  const [{ applicantId }] = roles;
  const tabs = [
    { href: home, label: "Overview" },
    applicantId ? { href: `${home}/couple`, label: "Couple" } : { href: `${home}/reversions`, label: "Reversions" },
    { href: `${home}/result`, label: "Result" },
  ];
  return (
    <>
      <div className="first:-mt-2 sm:first:-mt-4 print:hidden">
        <p className="text-sm font-semibold">{match.name}</p>
        <NavTabs label="This match" tabs={tabs} />
      </div>
      {children}
    </>
  );
}
