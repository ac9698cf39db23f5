import fc from "fast-check";
import { expect, test } from "vitest";
import { mayHold } from "../../../src/engine/people/may-hold";
import { folded, WORD } from "../../../src/engine/people/words";
import { search } from "../../../src/engine/text/search";

const WANTED = ["anna", "berg", "obrien", "jose", "иван"];
const PARTS = ["Anna", "BERG", "O'Brien", "José", "Jos\\u00e9", "Ивану", "\\n", "and", "_", "2", "@", ".", " ", "\n"];

test("no word of a name lies outside the stretches that may hold one", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...PARTS), { maxLength: 12 }), (parts) => {
      const text = parts.join("");
      const placesIn = (regions) =>
        [...search(text, WORD, regions)].filter(([word]) => WANTED.includes(folded(word))).map(({ index }) => index);
      expect(placesIn(mayHold(text, WANTED))).toEqual(placesIn(undefined));
    }),
    { numRuns: 1000 },
  );
});

test("plain words that name nobody are passed over", () => {
  expect(mayHold("Please tell anna.berg about it", WANTED)).toEqual([{ start: 12, end: 21 }]);
});
