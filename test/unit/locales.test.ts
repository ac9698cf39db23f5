import { describe, expect, test } from "vitest";
import { englishTexts, LANGUAGES, translationOf } from "../../scripts/interface-texts";

const TEXTS = englishTexts();
const slotsOf = (text: string) => text.match(/\{\w+\}/g)?.sort();

describe.each([...new Set(Object.values(LANGUAGES))])("the translation into %s", (language) => {
  const translation = translationOf(language);

  test("names its language, and has nothing that the interface no longer says", () => {
    expect(translation.en).toMatch(new RegExp(`^${language}`));
    expect(Object.keys(translation).filter((english) => !TEXTS.includes(english))).toEqual([]);
  });

  test("keeps each text's slots", () => {
    const broken = Object.entries(translation).filter(
      ([english, text]) => `${slotsOf(english)}` !== `${slotsOf(text)}`,
    );
    expect(broken).toEqual([]);
  });

  // A new text may wait for its translation, and is shown in English until then.
  test("has nearly every text", () => {
    expect(Object.keys(translation).length).toBeGreaterThan(0.95 * TEXTS.length);
  });
});
