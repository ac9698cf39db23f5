import fc from "fast-check";
import { expect, test } from "vitest";
import { around, longTokens, search } from "../../../src/engine/text/search";

test("stepping over short words misses no long token", () => {
  const words = fc.array(fc.nat(40).map((length) => "a".repeat(length)));
  fc.assert(
    fc.property(words, (parts) => {
      const text = parts.join(" ");
      const tokens = longTokens(text).map(({ start, end }) => text.slice(start, end));
      expect(tokens).toEqual(parts.filter((part) => part.length >= 16));
    }),
  );
});

test("regions around anchors are joined where they touch", () => {
  expect(around("..1.2......3.", /\d/g, 2)).toEqual([
    { start: 0, end: 7 },
    { start: 9, end: 13 },
  ]);
});

test("a search in regions keeps offsets and sees what stands before them", () => {
  const matches = search("ab cb ab ab", /(?<=a)b/g, [{ start: 1, end: 8 }]);
  expect(Array.from(matches, ({ index }) => index)).toEqual([1, 7]);
});
