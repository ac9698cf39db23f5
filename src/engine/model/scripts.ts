import { unusual } from "../text/normalise";
import { search } from "../text/search";
import type { Span } from "../types";

/** The scripts that the model was taught. Its vocabulary has no words in the others, and it makes no guesses there. */
const TAUGHT = ["Latin", "Cyrillic", "Arabic", "Devanagari", "Han", "Hiragana", "Katakana", "Hangul", "Common"];
const UNTAUGHT = `[^\\P{L}${TAUGHT.map((script) => `\\p{Script=${script}}`).join("")}]`;

const LETTER = /\p{L}/gu;
const UNTAUGHT_LETTER = new RegExp(UNTAUGHT, "gu");
const UNTAUGHT_WORD = new RegExp(`(?:${UNTAUGHT}\\p{M}*){2,}`, "gu");
const BEYOND_LATIN = /[\u0370-\uffff]/;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Whether most letters are in a script that the model reads. */
export const isReadable = (text: string): boolean =>
  !BEYOND_LATIN.test(text) || 2 * count(text, UNTAUGHT_LETTER) <= count(text, LETTER);

/** Whether there is anything to read: a Latin sentence may hide in a page of another script. */
export const hasReadablePart = (text: string): boolean => isReadable(text) || /[a-z]{2}[,.]? [a-z]{2}/i.test(text);

/** From the first word in an untaught script to the last. A lone letter is a symbol, as in a formula. */
export function unreadableSpan(text: string): Span | undefined {
  let span: Span | undefined;
  for (const { index, 0: word } of search(text, UNTAUGHT_WORD, unusual(text)))
    span = { start: span?.start ?? index, end: index + word.length };
  return span;
}
