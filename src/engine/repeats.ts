import { isValue } from "./actions";
import type { Match } from "./types";

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const FIRST_WORD = /^[\p{L}\p{M}\p{N}]+/u;
const SHORTEST = 4;
/** Bounds the work per word, whatever the text. */
const MOST_PER_WORD = 16;

/**
 * Adds the other places where a value that the model found is written again. The model judges by context, and hiding a
 * name in one sentence is worth nothing if it stands in the next.
 */
export function withRepeats(text: string, matches: readonly Match[]): Match[] {
  const byFirstWord = new Map<string, Map<string, Match>>();
  const found = new Set<string>();
  for (const match of matches) {
    if (!match.learned || !isValue(match.rule) || match.rule.group === "public") continue;
    found.add(`${match.start}-${match.end}`);
    const value = text.slice(match.start, match.end);
    const word = FIRST_WORD.exec(value)?.[0];
    if (!word || value.length < SHORTEST) continue;
    const values = byFirstWord.get(word) ?? new Map<string, Match>();
    if (values.size < MOST_PER_WORD) byFirstWord.set(word, values.set(value, match));
  }
  const all = [...matches];
  if (byFirstWord.size === 0) return all;
  for (const { 0: word, index: start } of text.matchAll(WORD)) {
    for (const [value, match] of byFirstWord.get(word) ?? []) {
      const end = start + value.length;
      const whole = text.startsWith(value, start) && !FIRST_WORD.test(text.slice(end, end + 2));
      if (whole && !found.has(`${start}-${end}`)) all.push({ ...match, start, end });
    }
  }
  return all;
}
