import { prepareAdd, prepareRemove } from "@/lib/administrators/appoint";
import { prepareLift } from "@/lib/administrators/lift-safeguard";
import { prepareExtension } from "@/lib/deadlines/extension";
import { prepareErasure } from "@/lib/erasure/erasure";
import { prepareCorrection } from "@/lib/releases/correction";
import { prepareRelease, prepareSecondStage } from "@/lib/releases/release";
import type { Prepare } from "./step";

/** Every step that can wait for a second administrator. Kinds and details are stored, so they keep their form. */
const STEPS = {
  release: prepareRelease,
  "second-stage": prepareSecondStage,
  correct: prepareCorrection,
  extend: prepareExtension,
  "add-administrator": prepareAdd,
  "remove-administrator": prepareRemove,
  lift: prepareLift,
  erase: prepareErasure,
};

export type Step = {
  [Kind in keyof typeof STEPS]: { kind: Kind } & Parameters<(typeof STEPS)[Kind]>[2];
}[keyof typeof STEPS];

export const prepare: Prepare<Step> = (tx, match, step) => (STEPS[step.kind] as Prepare<Step>)(tx, match, step);
