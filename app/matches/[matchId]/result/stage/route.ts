import { serve } from "@/app/act";
import { getStage } from "@/lib/results/stage";

export function GET(_: Request, { params }: { params: Promise<{ matchId: string }> }): Promise<Response> {
  return serve(async (actor) => new Response(await getStage(actor, (await params).matchId)));
}
