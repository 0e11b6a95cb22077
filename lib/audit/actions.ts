/** Every action in the audit log, with the words that the pages use for it. A key is stored, so it never changes. */
export const AUDIT_ACTIONS = {
  // Accounts and links

  // Matches
  "match.created": "Match created",

  // Roster
  "applicant.added": "Applicant added",
  "program.added": "Program added",

  // Lists
  "list.edited": "Draft edited",
  "list.certified": "List certified",
  "list.certified-by-partner": "Couple's list certified by the first partner",
  "list.restored": "Certified version restored into the draft",

  // Couples and reversions

  // Imports and exports

  // Runs and release
  "release.cancelled": "Scheduled release cancelled",

  // Results and second rounds
} as const;

export type AuditAction = keyof typeof AUDIT_ACTIONS;
