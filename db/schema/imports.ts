import { boolean, integer, json, pgTable, primaryKey, text, unique } from "drizzle-orm/pg-core";
import { bytes, createdAt, id, key } from "./columns";
import { matchId } from "./matches";

export type ImportState = "uploading" | "reading" | "ready" | "applying" | "done" | "failed";

/** An administrator's latest import. Only they see it. */
export const imports = pgTable(
  "imports",
  {
    id: id(),
    matchId: matchId(),
    createdBy: key().notNull(),
    state: text().$type<ImportState>().notNull().default("uploading"),
    files: json().$type<{ name: string; size: number }[]>().notNull(),
    settings: json().notNull().default({}),
    /** Goes up whenever the preview must be made again, so that only the one that was seen can be applied. */
    revision: integer().notNull().default(0),
    preview: json(),
    /** Per cent of the present job. */
    progress: integer().notNull().default(0),
    /** Why an import that was asked for has not been made. */
    notice: text(),
    cancelsRelease: boolean().notNull().default(false),
    createdAt: createdAt(),
  },
  (t) => [unique().on(t.matchId, t.createdBy)],
);

/** The uploaded files, in pieces. They are deleted as soon as the import is made or given up. */
export const importPieces = pgTable(
  "import_pieces",
  {
    importId: key()
      .notNull()
      .references(() => imports.id, { onDelete: "cascade" }),
    file: integer().notNull(),
    piece: integer().notNull(),
    content: bytes().notNull(),
  },
  (t) => [primaryKey({ columns: [t.importId, t.file, t.piece] })],
);
