import { serve } from "@/app/act";
import { issueInvitationLinks } from "@/lib/auth/invite-all";
import { writeCsv } from "@/lib/sheets/files/write";

/** Posted, because it makes the links. */
export function POST(_request: Request, { params }: { params: Promise<{ matchId: string }> }): Promise<Response> {
  return serve(async (actor) => {
    const sheet = await issueInvitationLinks(actor, (await params).matchId);
    return new Response(Buffer.from(writeCsv(sheet)), {
      headers: {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": 'attachment; filename="invitation-links.csv"',
      },
    });
  });
}
