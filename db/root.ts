import path from "node:path";

/** A file of the package itself. The command sets MATCHDAY_ROOT; tests and benchmarks run from the checkout. */
export function packagePath(relative: string): string {
  return [process.env.MATCHDAY_ROOT ?? process.cwd(), relative].join(path.sep);
}
