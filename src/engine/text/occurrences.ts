import { UNSPACED } from "../people/words";
import type { Span } from "../types";

const SHORTEST = 4;
const SHORTEST_UNSPACED = 2;
/** Bounds the work per place, whatever the text. */
const MOST_LENGTHS = 64;
const TWO_OF_A_WORD = /^[\p{L}\p{M}\p{N}]{2}/u;
const IN_FIGURE = /^\d\.\d/;

/** Whether a value can begin or end here: not inside a word, nor inside a figure such as 4471.50. */
function isEdge(text: string, at: number): boolean {
  if (at === 0 || text[at - 1] === " " || text[at] === " ") return true;
  const pair = text.slice(at - 1, at + 1);
  const followsEscape = /^\\[nrt]/.test(text.slice(Math.max(0, at - 2), at));
  if (TWO_OF_A_WORD.test(pair)) return followsEscape || UNSPACED.test(pair);
  return ![at - 2, at - 1].some((from) => from >= 0 && IN_FIGURE.test(text.slice(from, from + 3)));
}

/** Every place where one of the values stands as whole words, however many values there are. */
export function occurrences(text: string, values: readonly string[]): Span[] {
  const wanted = new Set(
    values.filter((value) => value.length >= (UNSPACED.test(value) ? SHORTEST_UNSPACED : SHORTEST)),
  );
  if (wanted.size === 0) return [];
  const lengths = new Map<string, Set<number>>();
  for (const value of wanted) {
    const known = lengths.get(value.slice(0, 2)) ?? new Set();
    if (known.size < MOST_LENGTHS) lengths.set(value.slice(0, 2), known.add(value.length));
  }
  const found: Span[] = [];
  for (let start = 0; start < text.length - 1; start++) {
    const possible = lengths.get(text.slice(start, start + 2));
    for (const length of possible && isEdge(text, start) ? possible : []) {
      const end = start + length;
      if (end <= text.length && wanted.has(text.slice(start, end)) && isEdge(text, end)) found.push({ start, end });
    }
  }
  return found;
}
