"use server";

import { refresh } from "next/cache";
import { act } from "@/app/act";
import { dismissNotice } from "@/lib/mail/notices";
import type { Reply } from "@/lib/refusal";

export async function dismissNoticeAction(noticeId: string): Promise<Reply<void>> {
  return act(async (actor) => {
    await dismissNotice(actor, noticeId);
    refresh();
  });
}
