import { z } from "zod";
import { verify } from "@/lib/matching";
import { APPLICANT_NAMES, MOST_POSITIONS, PROGRAM_NAMES, type SmallMarket } from "./small-market";

// Only the walkthrough's own names are allowed, so a link cannot put a stranger's words on the page.
const applicant = z.enum([...APPLICANT_NAMES, "X", "Y"]);
const program = z.enum(PROGRAM_NAMES);

const schema = z.object({
  format: z.literal("matchday/1"),
  applicants: z.array(z.object({ id: applicant, ranks: z.array(program) })).max(APPLICANT_NAMES.length),
  programs: z.array(
    z.object({
      id: program,
      ranks: z.array(applicant),
      positions: z.int().max(MOST_POSITIONS),
      revertsTo: z.tuple([z.object({ program })]).optional(),
    }),
  ),
  couples: z.array(
    z.object({
      applicants: z.tuple([applicant, applicant]),
      ranks: z.array(z.tuple([program.nullable(), program.nullable()])),
    }),
  ),
});

/** The market in a sandbox link, or undefined if the link is damaged. */
export function readLink(code: unknown): SmallMarket | undefined {
  try {
    const market = schema.parse(JSON.parse(Buffer.from(String(code), "base64url").toString()));
    verify(market, { matches: {} }); // throws if the market breaks a rule
    return market;
  } catch {
    return undefined;
  }
}
