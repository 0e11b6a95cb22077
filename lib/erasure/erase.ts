import { z } from "zod";
import { propose } from "@/lib/approvals/propose";
import type { Done } from "@/lib/approvals/step";
import type { Actor } from "@/lib/auth/actor";
import { changeWithPassword } from "@/lib/auth/change-with-password";
import { optionalLine } from "@/lib/fields";
import { invalidField, parse } from "@/lib/refusal";

export async function eraseMatch(actor: Actor, matchId: string, input: unknown): Promise<Done> {
  return changeWithPassword(actor, matchId, input, (tx, match) => {
    const { name } = parse(z.object({ name: optionalLine() }), input);
    if (name !== match.name) throw invalidField("name", `Type the match's name exactly: ${match.name}`);
    return propose(tx, actor, match, { kind: "erase" });
  });
}
