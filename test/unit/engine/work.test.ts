import { describe, expect, test } from "vitest";
import { findRule } from "../../../src/engine/catalogue";
import { parsePolicy } from "../../../src/engine/policy/parse";
import { WORK } from "../../../src/engine/policy/work";
import { WORK_RULES } from "../../../src/engine/rules/work";
import { scan } from "../../../src/engine/scan";
import { modelFinding } from "../model/stand-in";

const check = (text: string, policy = {}, model = "off", earlier = {}) =>
  scan({ text, origin: "pasted" }, model, { ...parsePolicy({}), ...policy }, undefined, earlier);
const redacted = async (...args) => (await check(...args)).redacted;

describe.each(WORK_RULES)("$id", ({ id, examples }) => {
  const rulesIn = async (text, policy) => (await check(text, policy)).findings.map(({ rule }) => rule);

  test.each(examples.match)("finds %j only when it is asked for", async (text) => {
    expect(await rulesIn(text, { rules: { [id]: "redact" } })).toContain(id);
    expect(await rulesIn(text, { profile: "strict" })).not.toContain(id);
  });

  test.each(examples.ignore)("ignores %j", async (text) => {
    expect(await rulesIn(text, { rules: { [id]: "redact" } })).not.toContain(id);
  });
});

test("each kind of work names rules that exist, and no other kind is taken", () => {
  const ids = Object.values(WORK).flatMap(({ rules = {} }) => Object.keys(rules));
  expect(ids.filter((id) => !findRule(id))).toEqual([]);
  expect(() => parsePolicy({ work: ["pirates"] })).toThrow("work");
});

test("patients: the dates and the age go, and the findings stay", async () => {
  const text = "94-year-old, DOB 02/11/1931, admitted 3 March 2026 with BP 150/90, on 2.5 mg since 2019.";
  expect(await check(text, { work: ["patients"] })).toMatchObject({
    action: "redact",
    redacted:
      "[AGE_NINETY_OR_MORE_1]-year-old, DOB [BIRTH_DATE_1], admitted [DATE_1] with BP 150/90, on 2.5 mg since 2019.",
  });
});

test.each([
  ["Driven in by her son, plate 7ABC123.", "7ABC123"],
  ["Fallnummer: 20481177", "20481177"],
  ["The pump reports from 10.4.0.17 each hour.", "10.4.0.17"],
])("patients: %j loses its identifier", async (text, value) => {
  expect(await redacted(text)).toBe(text);
  expect(await redacted(text, { work: ["patients"] })).toMatch(
    new RegExp(`^${text.replace(value, String.raw`\[[A-Z_]+_1\]`)}$`),
  );
});

test("code: a machine has one placeholder throughout, and loopback stays", async () => {
  const text = "db-03.prod.internal (10.2.0.7) refused 10.2.0.9; retry db-03.prod.internal from 127.0.0.1 to 10.2.0.7";
  expect(await redacted(text, { work: ["code"] })).toBe(
    "[HOST_1] ([PRIVATE_IP_1]) refused [PRIVATE_IP_2]; retry [HOST_1] from 127.0.0.1 to [PRIVATE_IP_1]",
  );
});

test("the person's own setting beats a kind of work, but not their organisation's", async () => {
  const rules = { "pii.date": "off" };
  expect(await redacted("seen 3 March", { work: ["patients"], rules })).toBe("seen 3 March");
  expect(await redacted("seen 3 March", { locks: { work: ["patients"] }, rules, paused: true })).toBe("seen [DATE_1]");
});

test("a kind of work lifts no block", async () => {
  expect((await check("CONFIDENTIAL", { work: ["legal"], profile: "strict" })).action).toBe("block");
});

test("a town that was hidden once stays hidden, though its rule only logs", async () => {
  const model = modelFinding({ "pii.place": /Tralee|Cork/g });
  const known = [{ rule: "pii.place", value: "Tralee" }];
  expect(await redacted("From Tralee to Cork", {}, model, { known })).toBe("From [PLACE_1] to Cork");
});
