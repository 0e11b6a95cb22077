import type { ReactNode } from "react";
import { view } from "@/app/act";
import { ApplicantPage } from "@/components/results/applicant";
import { ProgramsPage } from "@/components/results/programs";
import { Corrected } from "@/components/results/proof";
import { WaitingPage } from "@/components/results/waiting";
import { getResult } from "@/lib/results/result";

export const metadata = { title: "Your result" };

export default async function ResultPage({ params }: { params: Promise<{ matchId: string }> }): Promise<ReactNode> {
  const { matchId } = await params;
  const result = await view((actor) => getResult(actor, matchId));
  // The region is live so that a screen reader says when the waiting is over.
  return (
    <div className="result-page">
      <p role="status" className="sr-only">
        {{ waiting: "", status: "The first part of your result is out.", full: "Your result is out." }[result.stage]}
      </p>
      {result.stage === "waiting" ? (
        <WaitingPage result={result} />
      ) : (
        <>
          <Corrected result={result} />
          {result.applicant ? (
            <ApplicantPage result={result} applicant={result.applicant} />
          ) : (
            <ProgramsPage result={result} />
          )}
        </>
      )}
    </div>
  );
}
