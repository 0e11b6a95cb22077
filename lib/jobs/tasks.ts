import type { Task } from "./task";

/** Every kind of background job. Names and payloads are stored, so later releases must still understand them. */
export const tasks = {} satisfies Record<string, Task>;

export type TaskName = keyof typeof tasks;
export type PayloadOf<Name extends TaskName> = Parameters<(typeof tasks)[Name]["run"]>[0];
