import { attachment, serve } from "@/app/act";
import { getPublishedCodes } from "@/lib/results/codes";

export function GET(_: Request, { params }: { params: Promise<{ matchId: string }> }): Promise<Response> {
  return serve(async (actor) => {
    const body = await getPublishedCodes(actor, (await params).matchId);
    return attachment({ name: "published-codes.txt", type: "text/plain; charset=utf-8", body });
  });
}
