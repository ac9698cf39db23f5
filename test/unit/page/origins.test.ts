import fc from "fast-check";
import { expect, test } from "vitest";
import type { OriginRange } from "../../../src/engine/types";
import { diff, stretchedSpans, trackOrigins } from "../../../src/page/composer/change";

test("after any series of edits, the pasted ranges hold exactly the pasted characters", () => {
  const edit = fc.record({ at: fc.nat(), cut: fc.nat(4), length: fc.nat(6), pasted: fc.boolean() });
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 25 }), (edits) => {
      let text = "";
      let ranges: OriginRange[] = [];
      // Every character is new, so the text itself says where each came from.
      let next = 0x4e00;
      const pastedCharacters = new Set<string>();
      for (const { at, cut, length, pasted } of edits) {
        const added = Array.from({ length }, () => String.fromCharCode(next++));
        if (pasted) for (const character of added) pastedCharacters.add(character);
        const start = at % (text.length + 1);
        const after = text.slice(0, start) + added.join("") + text.slice(start + cut);
        ranges = trackOrigins(ranges, diff(text, after), pasted ? "pasted" : "typed");
        text = after;
      }
      const tracked = ranges.map(({ start, end }) => text.slice(start, end)).join("");
      expect(tracked).toBe([...text].filter((character) => pastedCharacters.has(character)).join(""));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("an editor's swap of a space for a non-breaking one is no change of origin", () => {
  expect(diff("a\u00a0b c", "a b cd")).toEqual({ start: 5, end: 5, length: 1 });
});

test("the change to a long text is exact, wherever it falls", () => {
  const text = "abcdefghij".repeat(100);
  fc.assert(
    fc.property(fc.nat(1000), fc.nat(600), fc.integer({ min: 1, max: 600 }), (start, cut, length) => {
      const end = Math.min(text.length, start + cut);
      expect(diff(text, text.slice(0, start) + "#".repeat(length) + text.slice(end))).toEqual({ start, end, length });
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a finding keeps its mark while one letter inside it is corrected, but not through a larger edit", () => {
  const before = "to ana@exmple.org now";
  const after = (text) => stretchedSpans([{ start: 3, end: 17 }], diff(before, text));
  expect(after("to ana@example.org now")).toEqual([{ start: 3, end: 18 }]);
  expect(after("to ana@exple.org now")).toEqual([{ start: 3, end: 16 }]);
  expect(after("to ana or bo at exmple.org now")).toEqual([]);
  expect(after("to ana@exmple.org, now")).toEqual([]);
});
