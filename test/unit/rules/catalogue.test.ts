import { describe, expect, test } from "vitest";
import { isValue } from "../../../src/engine/actions";
import { redact } from "../../../src/engine/placeholders";
import { CATALOGUE, REPLY_RULES, SITUATIONAL } from "../../../src/engine/rules";
import { learnedRules } from "../../../src/engine/rules/learned";
import { scan } from "../../../src/engine/scan";
import type { Origin } from "../../../src/engine/types";
import { found, matchesIn } from "./found";
import { reference } from "./reference";

test("ids are unique", () => {
  expect(new Set(CATALOGUE.map(({ id }) => id)).size).toBe(CATALOGUE.length);
});

test.each(CATALOGUE)("$id is described in full", (rule) => {
  expect(rule.id).toMatch(new RegExp(`^${rule.category}\\.[a-z_]+$`));
  expect(rule.title).toMatch(/^[A-Z].*[^.]$/);
  expect(rule.reason).toMatch(/^[A-Z].*\.$/);
  expect(rule.label ?? "").toMatch(isValue(rule) ? /^[A-Z]+(?:_[A-Z]+)*$/ : /^$/);
  expect(rule.examples.match).not.toHaveLength(0);
  expect(rule.examples.ignore).not.toHaveLength(0);
});

describe.each(CATALOGUE.filter((rule) => ![...learnedRules, ...SITUATIONAL, ...REPLY_RULES].includes(rule)))(
  "$id",
  (rule) => {
    const ids = async (text: string): Promise<string[]> => (await found(text)).map(([id]) => id);

    test.each(rule.examples.match)("finds example %#, alone and inside a long text", async (text) => {
      const filler = "The café’s garden is open on Sundays.\n".repeat(30);
      expect(await ids(text)).toContain(rule.id);
      expect(await ids(`${filler}\n${text}\n\n${filler}`)).toContain(rule.id);
    });

    test.each(rule.examples.ignore)("ignores %j", async (text) => {
      expect(await ids(text)).not.toContain(rule.id);
    });

    if (!isValue(rule)) return;
    test.each(rule.examples.match)("example %# scans clean once redacted", async (text) => {
      const spans = (await matchesIn(text)).map((match) => ({ ...match, label: match.rule.label! }));
      expect(await found(redact(text, spans).text)).toEqual([]);
    });
  },
);

describe.each(REPLY_RULES)("$id", ({ id, examples: { match, ignore, supplied } }) => {
  const rulesIn = async (text: string, origin: Origin = "reply") => {
    const input = { text, origin, conversation: supplied, source: supplied };
    return (await scan(input, "off", { version: 1, profile: "strict" })).findings.map(({ rule }) => rule);
  };

  test.each(match)("finds %j in a reply, and nowhere else", async (text) => {
    expect(await rulesIn(`Like so:\n\n${text}\n\nThat is all.`)).toContain(id);
    expect(await rulesIn(text, "pasted")).not.toContain(id);
  });

  test.each(ignore)("ignores %j", async (text) => {
    expect(await rulesIn(text)).not.toContain(id);
  });
});

test("docs/rules.md is current", async () => {
  await expect(reference()).toMatchFileSnapshot("../../../docs/rules.md");
});
