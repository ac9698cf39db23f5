import { ANYONE, clearValue, COLUMNS, NAMED, reaching, screenedWords, VALUE, type ScreenedWord } from "./doubts";
import { isPrivate, isPublished, type Genre } from "./genre";
import { SURELY_PRIVATE, type KnownNames } from "./known-names";
import { asName, type ScoredToken } from "./scores";
import { hasCapital, opensLine } from "./tokenizer";
import type { Window } from "./windows";

/** Every word of a plain name is someone's at this probability. */
const SURE = 0.85;
/** As a private value, a private name has a word that is sure and none below `least`. A public one has none above `most`. */
const AS_VALUE = { least: 0.4, most: 0.1 };
/** A capitalised word may begin a name from this probability. */
const MAYBE = 0.1;
const NAME_OR_INITIAL = /^\p{Lu}(?:\p{Ll}|$)/u;
/** A name that stands again is no more surely private than it had to be to become known. */
const KNOWN = { value: SURELY_PRIVATE, anyone: 1 };

/** The capitalised words that follow one another on a line, from the first that may be a name. */
function runsOf(words: readonly ScreenedWord[]): ScreenedWord[][] {
  const runs: ScreenedWord[][] = [];
  let isOpen = false;
  for (const word of words) {
    const first = word.tokens[0]!;
    const goesOn: boolean = isOpen && !opensLine(first);
    isOpen = hasCapital(first) && (goesOn || Math.max(word.anyone, word.value) > MAYBE);
    if (isOpen && goesOn) runs.at(-1)!.push(word);
    else if (isOpen) runs.push([word]);
  }
  return runs;
}

function isPlain(text: string, run: readonly ScreenedWord[]): boolean {
  const isName = ({ tokens, anyone }: ScreenedWord): boolean =>
    anyone >= SURE && NAME_OR_INITIAL.test(text.slice(tokens[0]!.start, tokens.at(-1)!.end));
  const values = run.map(({ value }) => value);
  const highest = Math.max(...values);
  return run.every(isName) && (highest < AS_VALUE.most || (highest >= SURE && Math.min(...values) >= AS_VALUE.least));
}

/**
 * The names of a window that the encoder need not read: those found before, the plain ones of private text,
 * and all of published text. Gives the window's tokens if it has any such name, and takes the first two out of `doubts`.
 */
export function settleNames(
  text: string,
  { tokens, from, to }: Window,
  doubts: Float32Array,
  genre: Genre,
  known: KnownNames,
): ScoredToken[] {
  if ([ANYONE, VALUE].every((column) => reaching(doubts, column, MAYBE, from, to).length === 0)) return [];
  const words = screenedWords(tokens, doubts);
  const again = words.filter((word) => known.has(word.tokens));
  for (const word of again) if (word.anyone >= NAMED) Object.assign(word, KNOWN);
  const plain = isPrivate(genre) ? runsOf(words).filter((run) => isPlain(text, run)) : [];

  const settled = new Map<number, ScreenedWord>();
  for (const word of [...again, ...plain.flat()]) {
    for (let at = word.at; at < word.at + word.tokens.length; at++) {
      if (word.anyone >= NAMED) settled.set(at, word);
      clearValue(doubts, at);
    }
  }
  if (settled.size === 0 && !isPublished(genre)) return [];
  return tokens.slice(from, to).map((token, index) => {
    const word = settled.get(from + index);
    if (word) return asName(token, word.anyone, Math.min(word.value, word.anyone), genre);
    return asName(token, isPublished(genre) ? doubts[(from + index) * COLUMNS + ANYONE]! : 0, 0, genre);
  });
}
