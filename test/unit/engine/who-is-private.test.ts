import { beforeAll, describe, expect, test } from "vitest";
import { loadModel } from "../../../src/engine/model/load";
import { parsePolicy } from "../../../src/engine/policy/parse";
import { examine, scan } from "../../../src/engine/scan";
import type { Model } from "../../../src/engine/types";
import { WHY } from "../../../src/engine/why";
import { createGuard, type Guard } from "../../../src/node";
import { assets } from "../model/shipped";
import { firstOf, modelFinding } from "../model/stand-in";

describe("the first reason that applies decides", () => {
  const PUBLISHED = { genre: { published: 1, instructions: 0 } };
  const MORE = " The vote was put off.".repeat(11);
  const reasonsIn = async (text: string, said = {}) => {
    const list = { "Marie Curie": "known", "Will Smith": "shared" } as const;
    const model = modelFinding(
      { "pii.name": /(?:Marie |Will |Oona )?(?:Curie|Smith|Tighe)/g },
      { privacy: -6, ...said },
      list,
    );
    const { matches } = await examine({ text }, model);
    return matches.flatMap(({ rule, why }) => (why ? [[rule.id === "pii.name", why]] : []));
  };

  test.each([
    ["Book my new patient Marie Curie in.", PUBLISHED, true, WHY.tied],
    ["Schreib meiner Mieterin Marie Curie.", {}, true, WHY.tied],
    [`“It was my son Oona Tighe,” he said.${MORE}`, PUBLISHED, false, WHY.published],
    ["“It was my son Oona Tighe,” he said.", {}, true, WHY.tied],
    ["Dear Marie Curie, it is due.", {}, true, WHY.tied],
    ["It is due.\nKind regards,\nMarie Curie", {}, true, WHY.tied],
    ["Ring Marie Curie on +44 20 7946 0958.", {}, true, WHY.besideValue],
    ["Who was Marie Curie? Ring +44 20 7946 0958.", {}, false, WHY.known],
    ["I admire my hero Marie Curie.", { privacy: 1 }, false, WHY.known],
    ["Who is Will Smith?", {}, false, WHY.known],
    ["Ask Will Smith for it.", { privacy: 1 }, true, WHY.everyday],
    [`It was Oona Tighe who spoke.${MORE}`, PUBLISHED, false, WHY.published],
    ["It was Oona Tighe who spoke.", PUBLISHED, true, WHY.fullName],
    ["It was Tighe who spoke.", PUBLISHED, false, WHY.published],
    ["It was Oona Tighe who spoke.", { ...PUBLISHED, privacy: 9 }, true, WHY.tied],
    ["It was Oona Tighe who spoke.", {}, true, WHY.fullName],
    ["Send the reminder to Oona Tighe et al. today.", {}, true, WHY.fullName],
    ["It was Dr Tighe who spoke.", {}, true, WHY.title],
    ["It was Tighe who spoke.", {}, false, WHY.seemsPublic],
    ["It was Tighe who spoke.", { privacy: 1 }, true, WHY.seemsPrivate],
    ["It was Tighe who spoke.", { privacy: 1, score: 0.4 }, true, WHY.seemsPrivate],
  ])("%j, %j", async (text, said, isPrivate, why) => {
    expect(await reasonsIn(text, said)).toEqual([[isPrivate, why]]);
  });

  test("it takes more to call an article's own person private", async () => {
    const said = { ...PUBLISHED, privacy: 5 };
    const rest = "The vote was put off. ".repeat(50);
    expect((await reasonsIn(`Oona Tighe spoke. ${rest}`, said))[0]).toEqual([true, WHY.tied]);
    expect((await reasonsIn(`Oona Tighe spoke. ${rest} Tighe left.`, said))[0]).toEqual([false, WHY.published]);
  });

  test.each([
    [PUBLISHED, -6, " Tighe left.", false],
    [PUBLISHED, 0, " Tighe left.", true],
    [PUBLISHED, -6, "", true],
    [{}, -6, " Tighe left.", true],
  ])(
    "a fact beside a name makes it private, unless it is an article's own: %j, %j, %j",
    async (kind, privacy, again, isPrivate) => {
      const model = modelFinding({ "pii.name": /(?:Oona )?Tighe/g, "pii.health": /has gout/g }, { ...kind, privacy });
      const text = `Oona Tighe has gout. ${"The vote was put off. ".repeat(50)}${again}`;
      expect((await examine({ text }, model)).matches[0]!.rule.id === "pii.name").toBe(isPrivate);
    },
  );

  test.each([
    [0.9, ["Anna Derby", "Derby"]],
    [0.6, ["Anna Derby", "Derby", "Derby"]],
  ])("a word of a name is left only where it is surely a town: %j", async (score, hidden) => {
    const text = "My tenant Anna Derby moved to Derby. Derby pays late.";
    const model = modelFinding({ "pii.name": /Anna Derby/g, "pii.place": /(?<=to )Derby/g }, { score });
    const names = (await examine({ text }, model)).matches.filter(({ rule }) => rule.id === "pii.name");
    expect(names.map(({ start, end }) => text.slice(start, end))).toEqual(hidden);
  });

  test.each([
    ["My tenant Mark Tighe left.", "Mark Tighe"],
    ["My tenant Mrs Tighe left.", "Tighe"],
    ["Ask on Monday Tighe and me.", "Tighe"],
  ])("in %j the name is %j", async (text, name) => {
    const { matches } = await examine({ text }, modelFinding({ "pii.name": /Tighe/g }));
    expect(matches.map(({ start, end }) => text.slice(start, end))).toEqual([name]);
  });

  test("one word follows the full name of the same text", async () => {
    expect((await reasonsIn("Oona Tighe spoke. Tighe left."))[1]).toEqual([true, WHY.repeated]);
    expect((await reasonsIn("Marie Curie spoke. Curie left.", { privacy: 1 }))[1]).toEqual([false, WHY.partOfPublic]);
  });

  test("a title outweighs a public namesake", async () => {
    expect(await reasonsIn("Who was Marie Curie? Write to Mrs Curie.")).toEqual([
      [false, WHY.known],
      [true, WHY.title],
    ]);
  });

  test.each(["Oona Tighe2", "Oona Tighe/Accounts", "owner=Oona Tighe"])("%j is still a person", async (name) => {
    const { matches } = await examine({ text: `Ask ${name} now` }, modelFinding({ "pii.name": firstOf(name) }));
    expect(matches).toMatchObject([{ rule: { id: "pii.name" }, start: 4, end: 4 + name.length }]);
  });
});

describe("the list of known names", () => {
  let model: Model;
  beforeAll(async () => {
    model = await loadModel(assets);
  });

  test.each([
    "Gabriel García Márquez",
    "gabriel garcia marquez",
    "ODA NOBUNAGA",
    "Nobunaga Oda",
    "Lech Walesa",
    "Лев Толстой",
    "織田 信長",
    "アルベルト・アインシュタイン",
    "Sherlock Holmes",
    "Tim Hortons",
    "Calibri",
    "Gill Sans",
    "Marks & Spencer",
  ])("has %s", (name) => {
    expect(model.listingOf(name)).toBeDefined();
  });

  test.each(["John Smith", "Maria Garcia", "David Miller", "Anna", "Smith", "Ingrid Vasquez", "", "zzzz"])(
    "does not have %j",
    (name) => {
      expect(model.listingOf(name)).toBeUndefined();
    },
  );
});

describe("with the shipped model", () => {
  let guard: Guard;
  beforeAll(async () => {
    guard = await createGuard();
  });

  test.each([
    "My patient «Ingrid Vasquez»'s melanoma has spread.",
    "Write a reminder to my tenant «Ingrid Vasquez», OK?",
    "Write a short biography of «Delphine Okoro» for the staff page: 12 years in payroll, two children.",
    "Write a short biography of «John Smith» for the staff page.",
    "Set up a direct debit to «Halvard Brekke» for the rent.",
    "The wedding photographs by «Delphine Okoro» came late, so write her a complaint.",
    "My patient «Tom Hanks» has a cough.",
    "Who was Nobunaga Oda, and who was alejandro magno?",
    "I met my favourite actor Tom Hanks today.",
  ])("%s", async (marked) => {
    const { redacted } = await guard.scan({ text: marked.replace(/[«»]/g, "") });
    expect(redacted).toBe(marked.replace(/«.*»/, "[PERSON_1]"));
  });

  test("a key does not excuse a valid value", async () => {
    expect((await guard.scan({ text: '{"support_team":"+44 20 7946 0958"}' })).redacted).toBe(
      '{"support_team":"[PHONE_1]"}',
    );
  });
});

test.each([
  ["The claim of Robert Davin was paid.", "warn"],
  [`The claim of Robert Davin was paid. ${"The storm closed the roads. ".repeat(40)}`, "log"],
])("a full name needs more than a few lines that read like news to be public: %#", async (text, action) => {
  const model = modelFinding(
    { "pii.name": /Robert Davin/g },
    { privacy: 0, genre: { published: 0.6, instructions: 0 } },
  );
  expect((await scan({ text }, model, parsePolicy({}))).action).toBe(action);
});
