"use server";

import { change } from "@/app/act";
import { dismissNotice } from "@/lib/mail/notices";
import type { Reply } from "@/lib/refusal";

export async function dismissNoticeAction(noticeId: string): Promise<Reply<void>> {
  return change((actor) => dismissNotice(actor, noticeId));
}
