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

const isSmallLetter = (code: number): boolean => code >= 0x61 && code <= 0x7a;

/** Most places are ruled out by this, at a fraction of the cost. */
const isInPlainWord = (text: string, at: number): boolean =>
  isSmallLetter(text.charCodeAt(at)) && isSmallLetter(text.charCodeAt(at - 1)) && text[at - 2] !== "\\";

const HASH_MASK = 0xffff;

/** Three characters as one number, which is cheap enough to look up at every offset. */
function hashOf(first: number, second: number, third: number): number {
  // A value in a script without spaces may have no third character.
  return ((first * 61 + second) * 61 + ((first | second) > 0x7f ? 0 : third)) & HASH_MASK;
}

const codeAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : 0);

/** Every place where one of the values stands as whole words, however many values there are. */
export function occurrences(text: string, values: readonly string[]): Span[] {
  const wanted = new Set(
    values.filter((value) => value.length >= (UNSPACED.test(value) ? SHORTEST_UNSPACED : SHORTEST)),
  );
  if (wanted.size === 0) return [];
  const mayBegin = new Uint8Array(HASH_MASK + 1);
  const lengths = new Map<number, Set<number>>();
  for (const value of wanted) {
    const hash = hashOf(codeAt(value, 0), codeAt(value, 1), codeAt(value, 2));
    mayBegin[hash] = 1;
    const known = lengths.get(hash) ?? new Set();
    if (known.size < MOST_LENGTHS) lengths.set(hash, known.add(value.length));
  }
  const found: Span[] = [];
  let first = codeAt(text, 0);
  let second = codeAt(text, 1);
  for (let start = 0; start < text.length - 1; start++) {
    const third = codeAt(text, start + 2);
    const hash = hashOf(first, second, third);
    first = second;
    second = third;
    if (!mayBegin[hash] || isInPlainWord(text, start) || !isEdge(text, start)) continue;
    for (const length of lengths.get(hash)!) {
      const end = start + length;
      if (end <= text.length && wanted.has(text.slice(start, end)) && isEdge(text, end)) found.push({ start, end });
    }
  }
  return found;
}
