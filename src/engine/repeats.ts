import { isValue } from "./actions";
import type { Match, Span } from "./types";

const WORD_OR_SIGN = /[\p{L}\p{M}\p{N}]+|\S/gu;
const INSIDE_WORD = /^[\p{L}\p{M}\p{N}]{2}/u;
const SHORTEST = 4;
/** Bounds the work per word, whatever the text. */
const MOST_LENGTHS = 64;

/** Every place where one of the values stands as whole words, however many values there are. */
export function occurrences(text: string, values: readonly string[]): Span[] {
  const wanted = new Set(values.filter(({ length }) => length >= SHORTEST));
  const lengths = new Map<string, Set<number>>();
  for (const value of wanted) {
    const known = lengths.get(value.slice(0, SHORTEST)) ?? new Set();
    if (known.size < MOST_LENGTHS) lengths.set(value.slice(0, SHORTEST), known.add(value.length));
  }
  const found: Span[] = [];
  for (const { index: start } of wanted.size ? text.matchAll(WORD_OR_SIGN) : []) {
    for (const length of lengths.get(text.slice(start, start + SHORTEST)) ?? []) {
      const end = start + length;
      const whole = end <= text.length && !INSIDE_WORD.test(text.slice(end - 1, end + 2));
      if (whole && wanted.has(text.slice(start, end))) found.push({ start, end });
    }
  }
  return found;
}

/**
 * Adds the other places where a value that the model found is written again. The model judges by context, and hiding a
 * name in one sentence is worth nothing if it stands in the next.
 */
export function withRepeats(text: string, matches: readonly Match[]): Match[] {
  const learned = matches.filter(({ learned, rule }) => learned && isValue(rule) && rule.group !== "public");
  const byValue = new Map(learned.map((match) => [text.slice(match.start, match.end), match]));
  const found = new Set(learned.map(({ start, end }) => `${start}-${end}`));
  const again = occurrences(text, [...byValue.keys()]).filter(({ start, end }) => !found.has(`${start}-${end}`));
  return [...matches, ...again.map((span) => ({ ...byValue.get(text.slice(span.start, span.end))!, ...span }))];
}
