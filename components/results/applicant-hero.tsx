import type { ReactNode } from "react";
import type { ApplicantResult } from "@/lib/results/applicant";
import type { ProgramCard } from "@/lib/results/published";
import type { Released } from "@/lib/results/result";
import { Hero, Organiser, WhatFollows } from "./hero";

type Props = { result: Released; applicant: ApplicantResult };

function Partner({ partner }: Pick<ApplicantResult, "partner">): ReactNode {
  if (partner?.program === undefined) return null;
  return (
    <p>
      {partner.program
        ? `Your partner, ${partner.name}, matched at ${partner.program}.`
        : `Your partner, ${partner.name}, did not match in this round.`}
    </p>
  );
}

function Contact({ program }: { program: ProgramCard }): ReactNode {
  const { name, externalId, institution, specialty, city, directors, contactEmail } = program;
  const about = [institution, specialty, city, externalId !== name && externalId].filter(Boolean).join(" · ");
  return (
    <>
      {about && <p className="text-muted">{about}</p>}
      {contactEmail && (
        <p>
          {directors.length > 0 ? `It is directed by ${directors.join(" and ")}. Say hello at ` : "Say hello at "}
          <a href={`mailto:${contactEmail}`}>{contactEmail}</a>
        </p>
      )}
    </>
  );
}

/** It holds no rank, because this is the part that people show to others. */
function Matched({ result, applicant: { name, program, partner } }: Props): ReactNode {
  return (
    <Hero title={`Congratulations, ${name}`} glad>
      {program ? (
        <>
          <p className="mb-1">You matched at</p>
          <p className="result-place">{program.name}</p>
          <Contact program={program} />
          <Partner partner={partner} />
        </>
      ) : (
        <p className="result-place">You matched</p>
      )}
      <WhatFollows result={result} rest="You will learn where" />
    </Hero>
  );
}

function Unmatched({ result, applicant: { name, list, steps, partner } }: Props): ReactNode {
  return (
    <Hero title="You did not match in this round">
      {!list ? (
        <p>
          We are sorry, {name}. You had no certified list when the match was run, so it could not place you. If you
          believe that you certified one, please write today to <Organiser match={result.match} />.
        </p>
      ) : steps.length === 0 ? (
        <p>You certified a list with no programs on it, so the match did not place you anywhere.</p>
      ) : (
        <>
          <p>We are sorry, {name}. We know how much work and hope went into this, and that it is hard news to read.</p>
          <p>
            A match shares out a limited number of positions on one day. It is no measure of your worth, and it does not
            close the way ahead.
          </p>
        </>
      )}
      <Partner partner={partner} />
      {result.stage === "status" && (
        <WhatFollows result={result} rest="Your list will be explained here, line by line," />
      )}
    </Hero>
  );
}

export function ApplicantHero(props: Props): ReactNode {
  const { inRun, withdrawn, matched } = props.applicant;
  if (inRun) return matched ? <Matched {...props} /> : <Unmatched {...props} />;
  return (
    <Hero title={withdrawn ? "You were withdrawn from this match" : "You were not in this run"}>
      <p>
        {withdrawn
          ? "No list of yours was used, so you have no placement."
          : "You were added or reinstated after the match was run, so you have no placement from it."}{" "}
        If that is not what you expected, please write to <Organiser match={props.result.match} />.
      </p>
    </Hero>
  );
}
