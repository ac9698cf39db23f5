import { around, search, shared, widened } from "../text/search";
import type { Span } from "../types";

/** A group that matches any one of the given patterns. */
export function anyOf(...patterns: string[]): string {
  return `(?:${patterns.join("|")})`;
}

export interface Candidate extends Span {
  value: string;
  match: RegExpExecArray;
}

/** Each match of a global pattern. A group named `value` narrows the range, and must end where the match does. */
export function* candidates(text: string, pattern: RegExp, regions?: Span[]): Iterable<Candidate> {
  for (const match of search(text, pattern, regions)) {
    const value = match.groups?.value ?? match[0];
    const end = match.index + match[0].length;
    yield { start: end - value.length, end, value, match };
  }
}

/** The ranges of the candidates that pass a check. */
export function* spansOf(
  text: string,
  pattern: RegExp,
  accept: (candidate: Candidate) => boolean = () => true,
  regions?: Span[],
): Iterable<Span> {
  for (const candidate of candidates(text, pattern, regions)) {
    if (accept(candidate)) yield { start: candidate.start, end: candidate.end };
  }
}

const NUMBER_REACH = 70;
const numbers = shared((text) => around(text, /\d(?:[A-Za-z ./()-]{0,3}\d){3}/g, 0));

/** The regions near four or more digits, where a number that identifies someone may be. */
export const nearNumbers = shared((text) => widened(text, numbers(text), NUMBER_REACH, NUMBER_REACH));

/** The same without what follows the digits, for the words that introduce a number. */
export const beforeNumbers = shared((text) => widened(text, numbers(text), NUMBER_REACH, 0));

/** The text just before a range, where the words that say what it is are found. */
export function before(text: string, { start }: Span, reach = 40): string {
  return text.slice(Math.max(0, start - reach), start);
}

export function after(text: string, { end }: Span, reach = 20): string {
  return text.slice(end, end + reach);
}

export function digitsOf(value: string): string {
  return value.replace(/\D/g, "");
}

const LETTER = "a-zà-öø-ɏа-яё";

/** A pattern for whole words. Unlike `\b` it knows accents and Cyrillic, and sees the words of a snake_case key. */
export function wholeWords(...words: string[]): string {
  return `(?<![${LETTER}])${anyOf(...words).replaceAll(" ", "[ _-]?")}(?![${LETTER}])`;
}

/** A test for whether a short text has one of the words in it, in any case, also as part of a camelCase name. */
export function cue(...words: string[]): (text: string) => boolean {
  const pattern = new RegExp(wholeWords(...words), "i");
  return (text) => pattern.test(text.replace(/(?<=[a-z])(?=[A-Z])/g, " "));
}
