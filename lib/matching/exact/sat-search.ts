import type { Clock } from "../solver/clock";
import { leaders, type Instance, type Placement } from "../solver/instance";
import { Encoding } from "./encode";
import { Narrowing } from "./narrow";
import type { Options } from "./options";
import { satisfy } from "./satisfy";

/** A stable matching within the options, or "none". With `toBeat`, somebody must be better off than in that. */
export async function satSearch(
  instance: Instance,
  options: Options,
  clock: Clock,
  toBeat?: Placement,
): Promise<Placement | "none"> {
  const narrowing = new Narrowing(instance, options, clock);
  if (narrowing.failed) return "none";
  const encoding = new Encoding(instance, narrowing, clock);
  if (toBeat) encoding.formula.require(leaders(instance).map((leader) => encoding.above(leader, toBeat[leader])));
  const solution = await satisfy(encoding.formula, clock);
  return solution === "none" ? solution : encoding.decode(solution);
}
