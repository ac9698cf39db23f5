import { expect, test } from "vitest";
import { parsePolicy } from "../../../src/engine/policy/parse";
import { scan } from "../../../src/engine/scan";
import { itemsOf } from "../../../src/page/review/items";
import { modelFinding } from "../model/stand-in";

const model = modelFinding(
  {
    "pii.name": /Marie Curie|Oona Tighe/g,
    "pii.organisation": /Tighe Haulage/g,
    "pii.health": /has gout|treats Oona Tighe for gout|gout from Nightjar/g,
  },
  { privacy: -6 },
  { "Marie Curie": "known" },
);
const check = (text: string, policy = {}) => scan({ text }, model, parsePolicy(policy));

test("by default a fact and an employer are only logged", async () => {
  const text = "A driver at Tighe Haulage has gout.";
  expect(await check(text)).toMatchObject({ action: "log", redacted: text, findings: [{}, {}] });
});

test("the person whom a fact is about is private, famous or not", async () => {
  expect((await check("Marie Curie has gout.")).redacted).toBe("[PERSON_1] has gout.");
  expect((await check("Marie Curie was a chemist. My aunt has gout.")).action).toBe("log");
});

test("a private name is hidden inside an organisation's", async () => {
  expect((await check("Oona Tighe owns Tighe Haulage.")).redacted).toBe("[PERSON_1] owns [PERSON_1] Haulage.");
});

test.each([
  ["She has gout.", [["has gout", "keep"]]],
  [
    "He treats Oona Tighe for gout.",
    [
      ["treats", "keep"],
      ["Oona Tighe", "hide"],
      ["for gout", "keep"],
    ],
  ],
  ["It is gout from Nightjar.", [["gout from Nightjar", "hide"]]],
])("under strict a fact is kept at first, and never with a value inside it: %j", async (text, choices) => {
  const { findings } = await check(text, { profile: "strict", terms: ["Nightjar"] });
  const described = findings.map((finding) => ({ ...finding, title: "", reason: "" }));
  expect(itemsOf(text, described).map((item) => [item.text, item.choice])).toEqual(choices);
});
