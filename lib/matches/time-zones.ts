import { z } from "zod";

const CHOOSE = "Choose a time zone from the list.";

export function timeZones(): string[] {
  return ["UTC", ...Intl.supportedValuesOf("timeZone").filter((zone) => zone !== "UTC")];
}

/** A named zone, by any of its names. A bare offset would ignore summer time. */
function isTimeZone(timeZone: string): boolean {
  try {
    return /^[A-Z]/.test(new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone);
  } catch {
    return false;
  }
}

export const timeZoneField = z.string(CHOOSE).refine(isTimeZone, CHOOSE);
