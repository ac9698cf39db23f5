import { expect, test } from "vitest";
import { hintFor } from "../../../src/engine/less-exact";
import { parsePolicy } from "../../../src/engine/policy/parse";
import { scan } from "../../../src/engine/scan";

const TODAY = new Date(2026, 2, 20);

test.each([
  ["birth_date", "1979-11-02", "aged 46"],
  ["birth_date", "21st March 1979", "aged 46"],
  ["birth_date", "March 20, 1979", "aged 47"],
  ["birth_date", "19790211", "aged 47"],
  ["birth_date", "03/04/1986", "aged 39 or 40"],
  ["birth_date", "3 enero 1986", "aged 39 or 40"],
  ["birth_date", "17 Nov 2025", "aged 4 months"],
  ["birth_date", "1931-02-11", "aged 90 or more"],
  ["birth_date", "3/4/86", undefined],
  ["address", "14 Larch Close, Derby DE1 3AH", "in Derby"],
  ["address", "Flat 2, Rose House, 14 Larch Close, Dayton, OH 45402", "in Dayton / OH"],
  ["address", "Birkenstraße 7, 80331 München", "in München"],
  ["address", "14 Larch Close, Apt 3B", undefined],
  ["address", "14 Larch Close", undefined],
])("the hint for the %s %j is %j", (kind, value, hint) => {
  expect(hintFor(kind, value, [], TODAY)).toBe(hint);
});

const TEXT = "a@x.org b@y.org c@X.org from 81.2.69.160, 81.2.69.7 and 81.2.70.7";
const redacted = async (policy) => (await scan({ text: TEXT }, "off", { ...parsePolicy({}), ...policy })).redacted;

test("a policy can ask for hints, and by default there are none", async () => {
  expect(await redacted({})).toBe("[EMAIL_1] [EMAIL_2] [EMAIL_3] from [IP_1], [IP_2] and [IP_3]");
  expect(await redacted({ lessExact: ["email", "ip"] })).toBe(
    "[EMAIL_1] [EMAIL_2] [EMAIL_3] (same domain as [EMAIL_1]) from [IP_1], [IP_2] (same subnet as [IP_1]) and [IP_3]",
  );
});

test("under a lock, only the organisation can ask for one", async () => {
  const groups = { contact: "redact" };
  expect(await redacted({ lessExact: ["email"], locks: { groups } })).not.toContain("same");
  expect(await redacted({ locks: { groups, lessExact: ["email"] } })).toContain("same domain");
});
