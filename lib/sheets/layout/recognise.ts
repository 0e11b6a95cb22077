import { filledCells, type Table, widthOf } from "../table";
import { fold, parseRank, parseScore } from "../text";
import { isBareNoun, roleOfCoupleHeading, roleOfHeading, sideNamed, wordsOf } from "./headings";
import { type Corrections, IDENTITY_ROLES, REPEATABLE, type Role, type Side } from "./roles";

/** A table with a meaning for each column. */
export type Layout = {
  table: Table;
  /** -1 if there are no headings. */
  headerRow: number;
  headings: string[];
  roles: Role[];
  /** The indexes of the rows below the headings that hold something. */
  body: number[];
  corrections: Corrections;
};

export function columnsOf({ roles }: Layout, ...wanted: Role[]): number[] {
  return roles.flatMap((role, column) => (wanted.includes(role) ? [column] : []));
}

/** The filled cells in the first rows of a column. A wide table gets fewer, so that sampling them all stays linear. */
export function sampleOf({ table, body, roles }: Layout, column: number, count = 50): string[] {
  const cells: string[] = [];
  const reach = Math.min(body.length, Math.ceil(5_000_000 / roles.length));
  for (let at = 0; at < reach && cells.length < count; at++) {
    const cell = table.rows[body[at]][column];
    if (cell) cells.push(cell);
  }
  return cells;
}

export function isNumber(cell: string): boolean {
  return parseRank(cell) !== undefined || parseScore(cell) !== undefined;
}

export function mostly(cells: string[], test: (cell: string) => boolean): boolean {
  return cells.filter(test).length * 2 > cells.length;
}

/** Lays a table out by its headings alone. */
export function layoutByHeadings(
  table: Table,
  headerRow: number,
  roleOf: (heading: string) => Role | undefined,
  corrections: Corrections,
): Layout {
  const headings = Array.from({ length: widthOf(table.rows) }, (_, column) => table.rows[headerRow]?.[column] ?? "");
  const header = table.rows[headerRow] ?? [];
  const repeatsHeader = (row: string[]): boolean =>
    row.length === header.length && row.every((c, at) => c === header[at]);
  const body: number[] = [];
  for (let at = headerRow + 1; at < table.rows.length; at++) {
    const row = table.rows[at];
    if (row.length > 0 && !repeatsHeader(row) && !isSurveyKey(row) && !isRule(row)) body.push(at);
  }
  return { table, headerRow, headings, roles: headings.map((h) => roleOf(h) ?? "ignore"), body, corrections };
}

/** The line that a table pasted from a text document has under its headings. */
function isRule(row: string[]): boolean {
  return row.every((cell) => !cell || /^:?[-=]{3,}:?$/.test(cell));
}

/** Qualtrics writes a row of machine keys under the questions. */
function isSurveyKey(row: string[]): boolean {
  return row[0]?.startsWith('{"ImportId"') ?? false;
}

/** The row near the top that names who each row is about, and has the most known headings. Titles have fewer. */
export function findHeader(table: Table, roleOf: (heading: string) => Role | undefined, naming: Role[]): number {
  const key = table.rows.slice(0, 5).findIndex(isSurveyKey);
  if (key > 0) return key - 1;
  let [best, bestScore, seen] = [-1, 0, 0];
  for (let at = 0; at < table.rows.length && seen < 30; at++) {
    const row = table.rows[at];
    if (row.length === 0) continue;
    seen++;
    const roles = row.slice(0, 200).flatMap((cell) => roleOf(cell) ?? []);
    if (!roles.some((role) => naming.includes(role))) continue;
    if (roles.length > 1) return at;
    const titleOfNext = best >= 0 && filledCells(table.rows[best]) === 1 && seen <= 2;
    if (filledCells(row) > bestScore || titleOfNext) [best, bestScore] = [at, filledCells(row)];
  }
  return best;
}

/** Puts a person's corrections over what was recognised, and leaves each single role to one column. */
export function applyCorrections(layout: Layout): Layout {
  const said = layout.corrections.columns ?? {};
  const taken = new Set(Object.values(said));
  layout.roles = layout.roles.map((role, column) => {
    if (said[column]) return said[column];
    if (REPEATABLE.includes(role)) return role;
    if (taken.has(role)) return "ignore";
    taken.add(role);
    return role;
  });
  return layout;
}

export function recogniseCouples(table: Table, corrections: Corrections = {}): Layout {
  const headerRow = corrections.headerRow ?? findHeader(table, roleOfCoupleHeading, ["partner2", "program2"]);
  const layout = layoutByHeadings(table, headerRow, roleOfCoupleHeading, corrections);
  for (const [first, second] of [
    ["partner1", "partner2"],
    ["program1", "program2"],
  ] as const) {
    const both = columnsOf(layout, first);
    const twins = both.length === 2 && layout.headings[both[0]] === layout.headings[both[1]];
    if (twins && !layout.roles.includes(second)) layout.roles[both[1]] = second;
  }
  return applyCorrections(layout);
}

/** Lays out a table of applicants or programs. The columns of a grid are found later, once the other side is known. */
export function recogniseSide(table: Table, side: Side, corrections: Corrections = {}): Layout {
  const roleOf = (heading: string): Role | undefined => roleOfHeading(heading, side);
  const layout = layoutByHeadings(table, corrections.headerRow ?? headerOfSide(table, roleOf), roleOf, corrections);
  dropEmptyTwins(layout);
  // Numbers under "University" are not an institution. They may be ranks of a program of that name.
  for (const column of columnsOf(layout, "institution", "specialty", "city")) {
    if (mostly(sampleOf(layout, column), isNumber)) layout.roles[column] = "ignore";
  }
  settleLists(layout, side);
  settleIdentity(layout, side);
  if (side === "programs") settlePrograms(layout);
  return applyCorrections(layout);
}

function headerOfSide(table: Table, roleOf: (heading: string) => Role | undefined): number {
  const named = findHeader(table, roleOf, IDENTITY_ROLES);
  const wide = table.rows.findIndex((row) => filledCells(row) > 1);
  if (named >= 0 && (named >= wide || filledCells(table.rows[named]) > 1)) return named;
  if (wide < 0) return -1;
  // With no word for the owner, a row is still headings if it has known ones, or the corner of a grid.
  const row = table.rows[wide];
  const corner = row[firstFilledColumn(table, wide)];
  const known = row.some((cell) => /[a-z]/i.test(cell) && roleOf(cell) && sideNamed(cell) === undefined);
  return !corner || /[\\/]/.test(corner) || roleOf(corner) || known ? wide : -1;
}

function firstFilledColumn(table: Table, from: number): number {
  const starts = table.rows.slice(from, from + 50).map((row) => row.findIndex(Boolean));
  return Math.min(...starts.filter((start) => start >= 0), widthOf(table.rows));
}

/** Survey tools add columns such as "Name" and "Email" that stay empty beside the real ones. */
function dropEmptyTwins(layout: Layout): void {
  const identity = columnsOf(layout, ...IDENTITY_ROLES);
  const empty = identity.filter((column) => sampleOf(layout, column).every((cell) => cell === "anonymous"));
  if (empty.length < identity.length) for (const column of empty) layout.roles[column] = "ignore";
  // Microsoft Forms numbers its responses in a column headed ID.
  if (/^id,start time,completion time/i.test(layout.headings.slice(0, 3).join())) layout.roles[0] = "ignore";
}

/** "Rank", "Choice" and "Preference" mean a number, a name or a whole list, according to their cells and company. */
function settleLists(layout: Layout, side: Side): void {
  const { roles, headings } = layout;
  const set = (columns: number[], role: Role): void => columns.forEach((column) => (roles[column] = role));
  const vague = columnsOf(layout, "list");
  if (roles.includes("choice")) return set(columnsOf(layout, "list", "rank", "ranked"), "ignore");
  const same = (columns: number[]): boolean =>
    columns.length > 1 && new Set(columns.map((column) => fold(headings[column]))).size === 1;
  for (const columns of [vague, columnsOf(layout, "ranked")]) if (same(columns)) return set(columns, "choice");

  const numeric = vague.filter(
    (column) => sampleOf(layout, column).every(isNumber) || mostly(sampleOf(layout, column), isNumber),
  );
  const spare = columnsOf(layout, ...IDENTITY_ROLES, "contactEmail").filter((column) => !sideNamed(headings[column]));
  const ownerNamed = columnsOf(layout, ...IDENTITY_ROLES).some((column) => sideNamed(headings[column]) === side);
  const rank =
    numeric.find((column) => /rank|order|prior/i.test(headings[column])) ?? numeric[0] ?? roles.indexOf("rank");
  const byPrecision = (column: number): number =>
    ["id", "email", "name"].findLastIndex((w) => wordsOf(headings[column]).includes(w)) >>> 0;
  const ranked =
    columnsOf(layout, "ranked").sort((a, b) => byPrecision(a) - byPrecision(b))[0] ??
    vague.find((column) => column !== rank && (!numeric.includes(column) || numeric.length > 1)) ??
    (ownerNamed && ownerRepeats(layout) ? spare[0] : undefined);
  const long =
    ranked !== undefined &&
    (rank >= 0
      ? roles[ranked] === "ranked" || vague.includes(rank)
      : roles[ranked] === "ranked" && ownerRepeats(layout));
  set(columnsOf(layout, "rank", "ranked"), "ignore");
  if (!long) return set(vague.length > 1 ? vague : [], "unsure");
  set(vague, "ignore");
  roles[ranked] = "ranked";
  if (rank >= 0) roles[rank] = "rank";
}

function ownerRepeats(layout: Layout): boolean {
  const identity = columnsOf(layout, ...IDENTITY_ROLES);
  const named = identity.filter((column) => sideNamed(layout.headings[column]));
  const columns = [...(named.length > 0 ? named : identity), ...columnsOf(layout, "type", "institution")];
  const owners = layout.body.map((row) => columns.map((column) => layout.table.rows[row][column]).join("\n"));
  return new Set(owners).size < owners.length;
}

function settleIdentity(layout: Layout, side: Side): void {
  const { roles, headings, table } = layout;
  const names = columnsOf(layout, "name");
  const bare = names.filter((column) => isBareNoun(headings[column], side));
  if (side === "programs" && names.length > 1 && !roles.includes("institution")) {
    const place = names.find((column) => /hospital|site|school|employer/i.test(headings[column]));
    const program = names.some((column) => /program|project|course|residency/i.test(headings[column]));
    if (place !== undefined && program) roles[place] = "institution";
  }
  // Beside "Name", a column headed "Applicant" holds the id.
  const stillNames = columnsOf(layout, "name");
  const id = bare.find((column) => stillNames.includes(column));
  const named = stillNames.some((column) => !bare.includes(column)) || roles.includes("lastName");
  if (id !== undefined && named && !roles.includes("id")) roles[id] = "id";
  // "No." counts rows, where another column has real ids.
  const ids = columnsOf(layout, "id");
  const counters = ids.filter((column) => /^(#|no\.?|nr\.?|number)$/i.test(headings[column]));
  if (columnsOf(layout, ...IDENTITY_ROLES).length > counters.length) counters.forEach((at) => (roles[at] = "ignore"));

  if (roles.some((role) => IDENTITY_ROLES.includes(role))) return;
  const first = firstFilledColumn(table, Math.max(layout.headerRow, 0));
  if (layout.headerRow < 0 && !table.transposed) return;
  if (roles[first] !== "timestamp" && first < roles.length) roles[first] = "name";
  if (layout.headerRow < 0) roles.fill("choice", first + 1);
}

/** A column headed just "Type" may only describe the program. It divides positions if some program has two rows. */
function settlePrograms(layout: Layout): void {
  const { roles, headings, table, body } = layout;
  for (const column of columnsOf(layout, "directorName", "coordinatorName", "contactEmail")) {
    const emails = sampleOf(layout, column).every((cell) => cell.includes("@"));
    if (roles[column] === "contactEmail")
      roles[column] = emails || /mail/i.test(headings[column]) ? "contactEmail" : "ignore";
    else if (emails && sampleOf(layout, column).length > 0)
      roles[column] = roles[column] === "directorName" ? "directorEmail" : "coordinatorEmail";
  }
  const type = roles.indexOf("type");
  if (type < 0 || /position/i.test(headings[type])) return;
  const owner = columnsOf(layout, "id", "name", "institution");
  const distinct = (columns: number[]): number =>
    new Set(body.map((row) => columns.map((column) => fold(table.rows[row][column] ?? "")).join("\n"))).size;
  if (distinct([...owner, type]) === distinct(owner)) roles[type] = "ignore";
}
