import { eq, sql, type SQL } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { matches, members, runs } from "@/db/schema";
import type { Prepare } from "@/lib/approvals/step";
import { record } from "@/lib/audit/record";
import { notifyMembers } from "@/lib/mail/notify";
import type { Match } from "@/lib/matches/match";
import { isOut } from "@/lib/matches/phase";
import { Refusal } from "@/lib/refusal";
import { describeLateChanges } from "./late-changes";
import { movesQuery, readMoves } from "./moves";
import { releasableRun } from "./releasable";

/** Those whose result, as far as they have been told it, changes. Telling anybody else would tell them something new. */
function affected(match: Match, runId: string): SQL {
  const moves = movesQuery(match, runId);
  if (match.phase === "released") {
    return sql`${members.applicantId} in (select applicant_id from ${moves} moves where was is distinct from will)
      or ${members.programId} in (select unnest(array[was, will]) from ${moves} moves)`;
  }
  return sql`${members.applicantId} in (select applicant_id from ${moves} moves where (was is null) <> (will is null))
    or ${members.programId} in (
      select program_id from fills where run_id in (${runId}, ${match.releaseRunId}) group by program_id
      having sum(case when run_id = ${runId} then filled else -filled end) <> 0)`;
}

/** A second round offers what the first left over, and a correction must not hand that out twice. */
async function requireNoDoubleBooking(tx: Transaction, match: Match, runId: string): Promise<void> {
  const round = sql`(select id from matches where previous_match_id = ${match.id})`;
  const clashes = await tx.execute<{ name: string }>(sql`
    select a.name from ${movesQuery(match, runId)} moves join applicants a on a.id = applicant_id
    join applicants again on again.match_id = ${round} and again.external_id = a.external_id
    where will is not null and again.withdrawn_at is null
    union all
    select p.name from fills later join programs p on p.id = later.program_id
    join fills earlier on earlier.run_id = ${match.releaseRunId} and earlier.program_id = p.id
    join programs again on again.match_id = ${round} and again.external_id = p.external_id
    where later.run_id = ${runId} and later.unfilled < least(earlier.unfilled, again.positions) and again.withdrawn_at is null
    limit 10`);
  if (clashes.length === 0) return;
  const names = clashes.map(({ name }) => name).join(", ");
  throw new Refusal(
    "double-booking",
    `The second round counts on people or positions that this run places: ${names}. Withdraw them, or lower their positions, in the second round first.`,
  );
}

type Correction = { runId: string; reason: string; acknowledgement: string };

/** Replaces the released run with a later one. The earlier run is kept. */
export const prepareCorrection: Prepare<Correction> = async (tx, match, { runId, reason, acknowledgement }) => {
  const matchId = match.id;
  if (!isOut(match.phase))
    throw new Refusal("not-released", "Nothing has been released, so there is nothing to correct.");
  const run = await releasableRun(tx, matchId, runId, acknowledgement);
  const stable = run.verdict?.stable === true;
  await requireNoDoubleBooking(tx, match, runId);
  const moved = (await readMoves(tx, match, runId)).length;
  return {
    summary: [
      `Replace the released results with run ${run.number}. Applicants who move: ${moved}.`,
      await describeLateChanges(tx, matchId),
      `Reason given: ${reason}`,
      !stable && `It is not stable. Reason given for that: ${acknowledgement}`,
    ]
      .filter(Boolean)
      .join(" "),
    async apply(actor) {
      await notifyMembers(tx, matchId, affected(match, runId), {
        kind: "correction",
        subject: `${match.name}: your result has been corrected`,
        body: "The organiser has corrected the results, and yours has changed. Sign in to see it, and the reason.",
        path: `/matches/${matchId}/result`,
        shown: true,
      });
      await tx.update(matches).set({ releaseRunId: runId }).where(eq(matches.id, matchId));
      await tx
        .update(runs)
        .set({ releasedAt: match.now, correctionReason: reason, acknowledgement: stable ? null : acknowledgement })
        .where(eq(runs.id, runId));
      await record(tx, actor, "release.corrected", {
        matchId,
        subjectId: runId,
        replaces: match.releaseRunId,
        moved,
        stable,
      });
      return { message: "The correction is released, and those affected are being told." };
    },
  };
};
