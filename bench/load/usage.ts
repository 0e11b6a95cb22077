// What a site's processes use, as Linux reports it.
import { readdirSync, readFileSync } from "node:fs";
import { figure } from "../figures";
import { drive } from "./client";
import type { Site } from "./site";

/** The most memory that the server's process has held, its threads included. */
export function peakMegabytes({ server }: Site): number {
  return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))?.[1]) * 1024) / 1e6;
}

/** Of a process and its children, living or not. */
function processorMilliseconds(pid: number): number {
  let ticks = 0;
  for (const name of readdirSync("/proc").filter(Number)) {
    try {
      const fields = readFileSync(`/proc/${name}/stat`, "utf8").split(") ").at(-1)!.split(" ").map(Number);
      if (Number(name) === pid || fields[1] === pid) ticks += fields[11] + fields[12] + fields[13] + fields[14];
    } catch {
      // It has just ended.
    }
  }
  return ticks * 10;
}

/** Prints the processor time that one piece of `work` costs the server, and PostgreSQL. */
export async function cost(
  site: Site,
  what: string,
  count: number,
  work: (index: number) => Promise<unknown>,
): Promise<void> {
  const read = (): number[] => [site.server.pid, site.postgresPid].map(processorMilliseconds);
  const before = read();
  await drive(count, work);
  const [server, postgres] = read().map((after, index) => (after - before[index]) / count);
  figure(`${what}, in the server's processor time`, server, "ms");
  figure("  and in PostgreSQL's", postgres, "ms");
}
