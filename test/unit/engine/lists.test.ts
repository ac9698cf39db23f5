import { describe, expect, test } from "vitest";
import { phraseSpans } from "../../../src/engine/text/phrases";
import { parsePolicy } from "../../../src/engine/policy/parse";
import type { Governed, Locks, PolicyInput } from "../../../src/engine/policy/schema";
import { scan } from "../../../src/engine/scan";

async function found(text: string, policy: PolicyInput, over: Pick<Governed, "locks" | "paused"> = {}) {
  const { findings } = await scan({ text }, "No model.", { ...parsePolicy(policy), ...over }, "poe.com");
  return findings.map(({ start, end, action }) => `${action} ${text.slice(start, end)}`);
}

test("a term is a whole word, in any case, spacing or disguise, and a topic takes endings", async () => {
  const policy = { terms: ["Project Heron", "c++", "青鷺"], topics: [{ name: "Deals", words: ["merger"] }] };
  const text = "project\nHERON, Pro\u200bject Heron, project heronry, C++, 計画青鷺の, mergers, submerger";
  const values = (await found(text, policy)).map((each) => each.replace(/^\w+ /, ""));
  expect(values).toEqual(expect.arrayContaining(["project\nHERON", "Pro\u200bject Heron", "C++", "青鷺", "mergers"]));
  expect(await found("project heronry, submerger", policy)).toEqual([]);
});

test.each([
  ["Project Bluefin", "see project-bluefin, PROJECT_BLUEFIN and ProjectBluefin", "see [TERM_1], [TERM_2] and [TERM_3]"],
  ["Project Bluefin", "/srv/project.bluefin/?q=project%20bluefin", "/srv/[TERM_1]/?q=[TERM_2]"],
  [
    "Nightjar",
    "new NightjarService(myNightjar, NightJar, nightjar2)",
    "new [TERM_1]Service(my[TERM_1], [TERM_2], [TERM_3]2)",
  ],
  ["A1", "A1, for a 1 hour wait", "[TERM_1], for a 1 hour wait"],
  ["Οδυσσεύς", "İ ΟΔΥΣΣΕΎΣ", "İ [TERM_1]"],
  ["C++ port", "the c++ Port", "the [TERM_1]"],
  ["ACME", "ACMEService", "[TERM_1]Service"],
  ["blue-fin", "BlueFin, blue fin", "[TERM_1], [TERM_2]"],
  ["BlueFin", "bluefin, blue fin", "[TERM_1], [TERM_2]"],
  ["Nightjar", "nightjars in the fortnightjar", "nightjars in the fortnightjar"],
  ["Project Bluefin", "It ends the project. Bluefin is a tuna.", "It ends the project. Bluefin is a tuna."],
])("the term %s in %j", async (term, text, redacted) => {
  expect(await scan({ text }, "No model.", parsePolicy({ terms: [term] }))).toMatchObject({ redacted });
});

test("the longest of a long list is found, and a short message does not pay for the list", async () => {
  const terms = ["Heron", ...Array.from({ length: 2000 }, (_, index) => `Heron Bay ${index}`)];
  const before = process.cpuUsage();
  const spans = phraseSpans("at heron-bay-1999", terms);
  expect(process.cpuUsage(before).user / 1000).toBeLessThan(1000);
  expect(spans).toEqual([{ start: 3, end: 17 }]);
});

test("text that the person hid is found again in any spelling", async () => {
  const known = [{ rule: "pii.selected", value: "Blue Heron" }];
  const { redacted } = await scan({ text: "BLUE HERON, blue-heron, heron" }, "No model.", parsePolicy({}), undefined, {
    known,
  });
  expect(redacted).toBe("[PRIVATE_1], [PRIVATE_2], heron");
});

test("a pattern that would backtrack for ever does not, and one that cannot be linear is refused", async () => {
  const patterns = [{ name: "Slow", pattern: "(a+)+b" }];
  expect(await found(`${"a".repeat(5000)} aab`, { patterns })).toEqual([expect.stringMatching(/ aab$/)]);
  expect(() => parsePolicy({ patterns: [{ name: "Echo", pattern: "(a)\\1" }] })).toThrow(/patterns.0.\.?pattern/);
});

describe("what an organisation sets", () => {
  const locks: Locks = { groups: { contact: "block" } };
  const email = "ana@fjord.no";

  test.each<[string, PolicyInput, boolean?]>([
    ["a rule", { rules: { "pii.email": "off" } }],
    ["a site's setting", { sites: { "poe.com": { groups: { contact: "log" } } } }],
    ["the allow-list", { allow: [email] }],
    ["a profile", { profile: "relaxed" }],
    ["a pause", {}, true],
  ])("is not lifted by %s", async (_, policy, paused) => {
    expect(await found(email, policy, { locks, paused })).toEqual([`block ${email}`]);
  });

  test("leaves the rest to the person", async () => {
    expect(await found("4111 1111 1111 1111", { groups: { financial: "off" } }, { locks })).toEqual([]);
  });
});
