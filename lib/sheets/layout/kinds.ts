import type { Table } from "../table";
import { roleOfHeading, sideNamed } from "./headings";
import { recogniseCouples, recogniseSide } from "./recognise";
import type { Kind } from "./roles";

/** What a table seems to hold: by its sheet's name, then by its headings, then by its file's name. */
export function guessKind(table: Table): Kind | undefined {
  return kindNamed(table.sheet ?? "") ?? kindByHeadings(table) ?? kindNamed(table.file);
}

function kindNamed(name: string): Kind | undefined {
  if (/couple|pairs/i.test(name)) return "couples";
  if (/master|merit/i.test(name)) return "ranking";
  return sideNamed(name) ?? (roleOfHeading(name, "programs") === "positions" ? "programs" : undefined);
}

function kindByHeadings(whole: Table): Kind | undefined {
  const table = { ...whole, rows: whole.rows.slice(0, 60) };
  const { roles: pairs } = recogniseCouples(table);
  if (pairs.includes("partner2") && pairs.includes("program2")) return "couples";
  const programs = recogniseSide(table, "programs");
  if (programs.roles.some((role) => ["positions", "directorEmail"].includes(role))) return "programs";
  const applicants = recogniseSide(table, "applicants");
  const headings = applicants.headerRow >= 0 ? applicants.headings : programs.headings;
  const named = headings.filter((heading) => roleOfHeading(heading, "applicants") !== "choice").map(sideNamed);
  return named.find(Boolean) ?? (applicants.roles.includes("email") ? "applicants" : undefined);
}
