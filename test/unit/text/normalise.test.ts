import fc from "fast-check";
import { expect, test } from "vitest";
import { normalise } from "../../../src/engine/text/normalise";

test.each([
  ["ｆｕｌｌ　４２ 𝐛𝐨𝐥𝐝 ﬁne", "full 42 bold fine"],
  ["pаypаl and Ρaris", "paypal and Paris"],
  ["ᴛɪɴʏ", "tiny"],
  ["ze\u200bro\u202e\u00ad\u{e0041}\u0007", "zero"],
  ["cafe\u0301 s\u0336o\u0336", "café so"],
  ["٠١٢ ४५", "012 45"],
  ["it’s “so” 1–2", `it's "so" 1-2`],
  ["say h e l l o now", "say hello now"],
])("reads %j as %j", (text, plain) => {
  expect(normalise(text).text).toBe(plain);
});

test.each(["сорока и оса", "Καλημέρα", "IT-отдел", "こんにちは 한국어", "x² and y", "plan a b or c"])(
  "leaves %j as it is",
  (text) => {
    expect(normalise(text).text).toBe(text);
  },
);

const noise = fc.string({
  unit: fc.oneof(
    fc.constantFrom("\u200b", "ﬁ", "𝐚", "é", "e\u0301", "\u{e0041}", "\ud83d", "a ", "о"),
    fc.string({ unit: "binary", maxLength: 1 }),
  ),
});

test("a word keeps its exact place, whatever stands around it", () => {
  fc.assert(
    fc.property(noise, noise, (head, tail) => {
      const word = "ｍ𝐚r\u200bkеr";
      const { text, toSource } = normalise(`${head}(${word})${tail}`);
      const start = text.indexOf("marker");
      expect(toSource({ start, end: start + 6 })).toEqual({
        start: head.length + 1,
        end: head.length + 1 + word.length,
      });
    }),
  );
});
