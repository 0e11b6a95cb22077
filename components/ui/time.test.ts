import { expect, test } from "vitest";
import { formatTime } from "./time";

test.each([
  ["2027-03-03T02:00:00Z", "America/New_York", "Tuesday 2 March 2027 at 21:00 EST"],
  ["2027-06-30T23:00:00Z", "Europe/London", "Thursday 1 July 2027 at 00:00 BST"],
  ["2027-03-03T02:00:00Z", "Asia/Kolkata", "Wednesday 3 March 2027 at 07:30 Kolkata time"],
  ["2027-03-03T02:00:00Z", "UTC", "Wednesday 3 March 2027 at 02:00 UTC"],
])("%s in %s names its zone", (date, zone, words) => {
  expect(formatTime({ date, zone })).toBe(words);
});
