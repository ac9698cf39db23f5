import type { Span } from "../types";
import { normalise } from "./normalise";
import { rewrite } from "./rewrite";
import { search } from "./search";

/** Scripts that are written without spaces have no word edges to look for. */
const EDGE = String.raw`[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{N}]`;
/** Where a word ends in camel case: `night|Jar`, `ACME|Service`. */
const WORD_END = /\p{Ll}(?=\p{Lu})|\p{Lu}(?=\p{Lu}\p{Ll})/gu;
/** A part of an identifier also ends before a number: `bluefin|2`. */
const PART_END = new RegExp(String.raw`${WORD_END.source}|\p{L}(?=\p{N})`, "gu");
/** Put in at those places. A normalised text has none of its own. */
const JOINT = "\u200b";
/** How prose, identifiers, paths and addresses join two words. */
const BETWEEN_WORDS = String.raw`(?:\s{1,4}|[-_./+]|%20)?${JOINT}?`;

function patternOf(phrase: string): string {
  const parted = normalise(phrase).text.trim().replace(WORD_END, "$& ");
  const words = parted.split(/\s+|(?<=[\p{L}\p{N}])[-_](?=[\p{L}\p{N}])/u);
  const letters = (word: string): string[] => Array.from(word, (each) => each.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&"));
  return words.map((word) => letters(word).join(`${JOINT}?`)).join(BETWEEN_WORDS);
}

/**
 * Where the person's own words stand: in any case, however they are joined, and as whole words or whole parts of an
 * identifier. `ending` is a pattern for what may follow one.
 */
export function phraseSpans(source: string, phrases: readonly string[], ending = ""): Span[] {
  const longestFirst = phrases.toSorted((a, b) => b.length - a.length);
  const patterns = longestFirst.map(patternOf).filter(Boolean);
  if (patterns.length === 0) return [];
  const { text, toSource } = rewrite(normalise(source), PART_END, ([letter]) => letter + JOINT);
  const any = new RegExp(`(?<!${EDGE}(?=${EDGE}))(?:${patterns.join("|")})${ending}(?!(?<=${EDGE})${EDGE})`, "giu");
  return Array.from(search(text, any), ({ index, 0: found }) => toSource({ start: index, end: index + found.length }));
}
