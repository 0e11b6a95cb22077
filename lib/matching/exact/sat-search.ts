import type { Clock } from "../solver/clock";
import { leaders, type Instance, type Placement } from "../solver/instance";
import { Encoding } from "./encode";
import type { Narrowing } from "./narrow";
import { satisfy } from "./satisfy";

/** A stable matching within the narrowed options, or "none". With `toBeat`, somebody must be better off than in that. */
export async function satSearch(
  instance: Instance,
  narrowing: Narrowing,
  clock: Clock,
  toBeat?: Placement,
): Promise<Placement | "none"> {
  const encoding = new Encoding(instance, narrowing, clock);
  if (toBeat) encoding.formula.require(leaders(instance).map((leader) => encoding.above(leader, toBeat[leader])));
  const solution = await satisfy(encoding.formula, clock);
  return solution === "none" ? solution : encoding.decode(solution);
}
