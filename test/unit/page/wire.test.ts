import fc from "fast-check";
import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { textOf } from "../../../src/page/wire/hooks/body";
import { draftNeedles, findingNeedles, holdsWhole } from "../../../src/page/wire/needles";
import { bareLetters } from "../../../src/page/conversation/bare-letters";
import { decodingsOf } from "../../../src/page/wire/readings";
import { ALL_SENDS } from "../../chat/routes";

const carries = (request: string, needles: string[]) =>
  Array.from(decodingsOf(request), bareLetters).some((reading) => needles.some((needle) => reading.includes(needle)));
const needlesFor = (text: string, value: string, alone = true) =>
  findingNeedles(text, { start: text.indexOf(value), end: text.indexOf(value) + value.length }, alone);

const prose = fc
  .array(fc.constantFrom("pay ", "\n", '"', "\\", "50%", "+", "é", "為", "🎉", " to ", "&", "C:\\new", "%41"), {
    maxLength: 8,
  })
  .map((parts) => parts.join(""));
const values = fc.constantFrom(
  "ana@example.org",
  "4111 1111 1111 1111",
  "Zoë Ångström",
  'p\\n"ss%20w0rd+é',
  "Tove",
  "Иван Петров",
);

test.each(Object.entries(ALL_SENDS))(
  "a value is recognised in the body of %s, and other text is not",
  async (_, { encoding }) => {
    await fc.assert(
      fc.asyncProperty(prose, values, prose, async (before, value, after) => {
        const text = `${before} ${value} ${after}`;
        const request = await textOf(await encoding.write(text));
        expect(carries(request, needlesFor(text, value))).toBe(true);
        expect(
          carries(await textOf(await encoding.write(`${before} [VALUE_1] ${after}`)), needlesFor(text, value)),
        ).toBe(false);
      }),
      { seed: 1, numRuns: 60 },
    );
  },
);

test.each([
  [
    "URL-safe base64 after a path",
    (text: string) => `https://a.example/v1/x/${Buffer.from(text).toString("base64url")}`,
  ],
  ["Markdown escapes", (text: string) => JSON.stringify(text.replaceAll("_", "\\_"))],
  ["HTML", (text: string) => `<p>${text.replace(" ", "</p><p>").replace("@", "<b>@</b>")}</p>`],
])("a value is recognised through %s", (_, encode) => {
  const text = "mail ana_maria@example.org ???";
  expect(carries(encode(text), needlesFor(text, "ana_maria@example.org"))).toBe(true);
});

test("a short value counts only with its neighbouring words", () => {
  const needles = needlesFor("please thank Tove for me", "Tove");
  expect(carries('{"user":"Tove"}', needles)).toBe(false);
  expect(carries('{"text":"thank Tove for me"}', needles)).toBe(true);
});

test("an unchecked draft is recognised by any good part of it", () => {
  const text = Array.from({ length: 30 }, (_, index) => `line number ${index} of the draft`).join("\n");
  for (const part of [text.slice(0, 60), text.slice(300, 360), text.slice(-60)])
    expect(carries(JSON.stringify(part), draftNeedles(text))).toBe(true);
  expect(carries('{"event":"page_view"}', draftNeedles(text))).toBe(false);
});

test("a message that travels with a large file is found, and the file is not searched", async () => {
  const file = randomBytes(4_000_000);
  const text = "mail ana@example.org";
  const request = await textOf(Buffer.concat([file, Buffer.from(text)]));
  expect(request.length).toBeLessThan(200_000);
  expect(carries(request, needlesFor(text, "ana@example.org"))).toBe(true);
});

test.each([
  ["g", '\n42["event",{"args":["\\"g\\""]}]', true],
  ["gregor", "?draft=gregor&x=1\n", true],
  ["hi you", "\ndraft=hi+you", true],
  ["gregor.lindqvist", '\n{"html":"<p>gregor.lindqvist</p>"}', true],
  ["3", "\n3", false],
  ["1", "?page=1\n", false],
  ["type", '\n{"type":"data"}', false],
  ["greg", '\n{"name":"gregory"}', false],
])("the draft %j is uploaded by %j: %s", (draft, request, isUploaded) => {
  const decodings = [...decodingsOf(request)];
  expect(holdsWhole(draft, { decodings, letters: decodings.map(bareLetters) })).toBe(isUploaded);
});
