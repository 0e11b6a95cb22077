"use server";

import { refresh } from "next/cache";
import { act } from "@/app/act";
import type { Issued } from "@/lib/auth/invitations";
import { mailInvitations } from "@/lib/auth/invite-all";
import { approveRequests, declineRequests } from "@/lib/joining/decide";
import { setJoinLink } from "@/lib/joining/link";
import { resend } from "@/lib/mail/delivery";
import type { FormValues, Reply } from "@/lib/refusal";

type Done = Promise<Reply<Issued>>;

const people = (count: number): string => (count === 1 ? "1 person" : `${count.toLocaleString("en-GB")} people`);

export async function mailInvitationsAction(matchId: string, values: FormValues): Done {
  return act(async (actor) => {
    const count = await mailInvitations(actor, matchId, values);
    refresh();
    return { message: `Invitations are on their way to ${people(count)}.` };
  });
}

export async function resendMailAction(matchId: string, values: FormValues): Done {
  return act(async (actor) => {
    const issued = await resend(actor, matchId, values.memberId);
    refresh();
    return issued;
  });
}

export async function setJoinLinkAction(matchId: string, values: FormValues): Promise<Reply<void>> {
  return act(async (actor) => {
    await setJoinLink(actor, matchId, values.on === "yes");
    refresh();
  });
}

export async function approveRequestsAction(matchId: string, values: FormValues): Done {
  return act(async (actor) => {
    const { approved, skipped, needLink } = await approveRequests(actor, matchId, values);
    refresh();
    const news = [
      `Approved ${people(approved)}.`,
      skipped > 0 && `Left ${skipped} for you to decide one at a time.`,
      needLink > 0 && `${people(needLink)} will need an invitation link, from the Applicants tab.`,
    ];
    return { message: news.filter(Boolean).join(" ") };
  });
}

export async function declineRequestsAction(matchId: string, values: FormValues): Done {
  return act(async (actor) => {
    const count = await declineRequests(actor, matchId, values);
    refresh();
    return { message: `Declined ${people(count)}.` };
  });
}
