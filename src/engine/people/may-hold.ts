import type { Span } from "../types";

const HASH_MASK = 0xffff;
const SPACE = 0x20;
const BACKSLASH = 0x5c;
const APOSTROPHE = 0x27;

/** The code of a letter from a to z in either case, as that of the small one. Otherwise 0. */
const letterOf = (code: number): number => ((code | SPACE) >= 0x61 && (code | SPACE) <= 0x7a ? code | SPACE : 0);

const withLetter = (hash: number, letter: number): number => (hash * 31 + letter) & HASH_MASK;

/**
 * The stretches between white space that may hold one of these lower-case words: those with a likely run of plain
 * letters, or with anything that must be folded first. Reading every word of a long text takes five times as long.
 */
export function mayHold(text: string, words: Iterable<string>): Span[] {
  const wanted = new Uint8Array(HASH_MASK + 1);
  for (const word of words) wanted[Array.from(word, (letter) => letter.charCodeAt(0)).reduce(withLetter, 0)] = 1;
  const stretches: Span[] = [];
  let start = 0;
  let hash = 0;
  let isLikely = false;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : SPACE;
    const letter = letterOf(code);
    if (letter) {
      hash = withLetter(hash, letter);
      continue;
    }
    isLikely ||= wanted[hash] === 1 || code > 0x7f || code === BACKSLASH || code === APOSTROPHE;
    hash = 0;
    if (code > SPACE) continue;
    if (isLikely) stretches.push({ start, end: at });
    start = at + 1;
    isLikely = false;
  }
  return stretches;
}
