import { LIMITS } from "./limits";
import type { Place } from "./table";

/** A choice that only a person may make. The command names its flag, and the preview its control. */
export type Remedy = "scores" | "lottery" | "keepLatest" | "positions" | "columns";

export type Problem = Partial<Place> & {
  /** Whose row or list it is. */
  owner?: string;
  message: string;
  remedy?: Remedy;
};

/** Thrown when reading cannot go on. */
export class SheetError extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map(describeProblem).join("\n"));
    this.name = "SheetError";
  }
}

export function refuse(problem: Problem): never {
  throw new SheetError([problem]);
}

export function describePlace({ file, sheet, row, column }: Partial<Place>): string {
  return [file, sheet && `sheet ${quote(sheet)}`, row && `row ${row}`, column && `column ${column}`]
    .filter(Boolean)
    .join(", ");
}

export function describeProblem(problem: Problem): string {
  const where = describePlace(problem) + (problem.owner ? ` (${plain(problem.owner)})` : "");
  return where ? `${where}: ${problem.message}` : problem.message;
}

function plain(text: string): string {
  return (text.length > 80 ? `${text.slice(0, 79)}…` : text).replace(/\p{Cc}/gu, " ");
}

/** A user's text, made short and printable for a message. */
export function quote(text: string): string {
  return `"${plain(text)}"`;
}

/** Gathers problems so that they can all be reported at once. Past the limit it only counts them. */
export class Problems {
  private readonly kept: Problem[] = [];
  private beyond = 0;

  get full(): boolean {
    return this.kept.length >= LIMITS.problems;
  }

  add(problem: Problem): void {
    if (this.full) this.beyond++;
    else this.kept.push(problem);
  }

  /** File by file, from the top down. */
  list(): Problem[] {
    const source = ({ file, sheet }: Problem): string => `${file}\n${sheet}`;
    const sources = [...new Set(this.kept.map(source))];
    const sorted = this.kept.toSorted(
      (a, b) => sources.indexOf(source(a)) - sources.indexOf(source(b)) || (a.row ?? 0) - (b.row ?? 0),
    );
    const more = { message: `There are ${this.beyond.toLocaleString("en")} more problems. Mend these first.` };
    return this.beyond ? [...sorted, more] : sorted;
  }
}
