import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { tokenize } from "../../../src/engine/model/tokenizer";
import { UNKNOWN } from "../../../src/engine/model/vocabulary";
import { vocabulary } from "./shipped";
import fixture from "./tokenizer-fixture.json";

describe("the tokenizer", () => {
  it.each(fixture)("agrees with Python's tokenizers on $text", ({ text, ...expected }) => {
    const tokens = [...tokenize(text, vocabulary)];
    expect({
      ids: tokens.map(({ id }) => id),
      shapes: tokens.map(({ shape }) => shape),
      offsets: tokens.map(({ start, end }) => [start, end]),
    }).toEqual(expected);
  });

  it("gives ordered ranges of whole characters for any text", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (text) => {
        let last = 0;
        for (const { start, end } of tokenize(text, vocabulary)) {
          expect(start).toBeGreaterThanOrEqual(last);
          expect(end).toBeGreaterThan(start);
          expect(end).toBeLessThanOrEqual(text.length);
          expect(text.slice(start, end)).not.toMatch(/\p{Cs}/u);
          last = start;
        }
      }),
    );
  });

  it("takes an endless word as one unknown token", () => {
    expect([...tokenize("a".repeat(500_000), vocabulary)]).toMatchObject([{ id: UNKNOWN, start: 0, end: 500_000 }]);
  });
});
