import fc from "fast-check";
import { expect, test } from "vitest";
import { findMentions, redact, restore } from "../../../src/engine/placeholders";
import { applyEdits, invertEdits, mergeOverlaps } from "../../../src/engine/spans";

const word = fc.constantFrom(
  "ana",
  "bo",
  " ",
  "\n",
  "🎉",
  "é",
  "[EMAIL_1]",
  "EMAIL_2",
  "[email 3]",
  "[",
  "]",
  "C:\\ ",
  "$&",
);

const textWithSpans = fc
  .array(word, { minLength: 1, maxLength: 30 })
  .map((words) => words.join(""))
  .chain((text) => {
    const offset = fc.nat(text.length - 1);
    const span = fc.tuple(offset, offset, fc.constantFrom("EMAIL", "API_KEY"));
    const spans = fc.array(span.map(([a, b, label]) => ({ start: Math.min(a, b), end: Math.max(a, b) + 1, label })));
    return fc.tuple(fc.constant(text), spans);
  });

test("restoring a redacted text gives the text back, whatever the spans", () => {
  fc.assert(
    fc.property(textWithSpans, ([text, spans]) => {
      const { text: redacted, values } = redact(text, spans);
      expect(restore(redacted, values)).toBe(text);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("merged spans are apart, and cover exactly what the spans covered", () => {
  fc.assert(
    fc.property(textWithSpans, ([text, spans]) => {
      const merged = mergeOverlaps(spans);
      for (let at = 0; at < text.length; at++) {
        const covering = (list: typeof spans) => list.filter(({ start, end }) => start <= at && at < end).length;
        expect(covering(merged)).toBe(Math.min(1, covering(spans)));
      }
    }),
    { seed: 1 },
  );
});

test("inverted edits undo the edits", () => {
  fc.assert(
    fc.property(textWithSpans, ([text, spans]) => {
      const edits = mergeOverlaps(spans).map((span) => ({ ...span, text: span.label }));
      expect(applyEdits(applyEdits(text, edits), invertEdits(text, edits))).toBe(text);
    }),
    { seed: 1 },
  );
});

test("equal values share a number, and the text's own placeholders are skipped", () => {
  const spans = [10, 12, 14].map((start) => ({ start, end: start + 1, label: "EMAIL" }));
  expect(redact("[email 1] a b a", spans).text).toBe("[email 1] [EMAIL_2] [EMAIL_3] [EMAIL_2]");
});

test.each([
  ["[API_KEY_2]", "x"],
  ["[api key 2]", "x"],
  ["[Api-Key-2]", "x"],
  ["API_KEY_2.", "x."],
  ["\\[API\\_KEY\\_2\\]", "x"],
  ["C:\\Users\\[API_KEY_2]", "C:\\Users\\x"],
  ["api_key_2", "api_key_2"],
  ["MY_API_KEY_2", "MY_API_KEY_2"],
  ["[API_KEY_21]", "[API_KEY_21]"],
])("%s is restored as %s", (text, restored) => {
  expect(restore(text, new Map([["[API_KEY_2]", "x"]]))).toBe(restored);
});

test("a placeholder that the stream has not finished is not one yet", () => {
  expect(findMentions("to [EMAIL_1")).toEqual([]);
});

test.each([
  ['os.environ["API_KEY_1"]', "same"],
  ['os.getenv("API_KEY_1")', "same"],
  ["process.env.API_KEY_1", "same"],
  ["echo $API_KEY_1 ${API_KEY_1} %API_KEY_1%", "same"],
  ["export API_KEY_1=abc", "same"],
  ['{ "API_KEY_1": 3 }', "same"],
  ["rows[apikey1] + keys[api_key_1]", "same"],
  ["Use API_KEY_1, or **API_KEY_1** (API_KEY_1).", "Use K, or **K** (K)."],
  ['key = "API_KEY_1"', 'key = "K"'],
  ["mysql -p[API_KEY_1]", "mysql -pK"],
  ["<API_KEY_1> &lt;API_KEY_1&gt; <[API_KEY_1]>", "K K <K>"],
])("a name in code stays, and a placeholder is restored: %s", (text, expected) => {
  expect(restore(text, new Map([["[API_KEY_1]", "K"]]))).toBe(expected === "same" ? text : expected);
});
