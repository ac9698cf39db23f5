import type { Span } from "../types";
import { normalise } from "./normalise";

/** Scripts that are written without spaces have no word edges to look for. */
const LETTER = String.raw`[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{N}]`;
/** Between the words of camel case: `night|Jar`, `ACME|Service`. */
const HUMP = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;
/** Where a word or a part of an identifier begins or ends. One also ends before a number: `bluefin|2`. */
const EDGE = new RegExp(String.raw`(?<!${LETTER})|(?!${LETTER})|${HUMP.source}|(?<=\p{L})(?=\p{N})`, "uy");
/** How prose, identifiers, paths and addresses join two words. */
const JOINER = /\s{1,4}|[-_./+]|%20/y;

/** In lower case, with every offset kept. */
const fold = (text: string): string => text.replaceAll("İ", "i").toLowerCase().replaceAll("ς", "σ");

function wordsOf(phrase: string): string[] {
  const parted = fold(normalise(phrase).text.trim().replace(HUMP, " "));
  return parted.split(/\s+|(?<=[\p{L}\p{N}])[-_](?=[\p{L}\p{N}])/u);
}

function matchAt(sticky: RegExp, text: string, at: number): string | undefined {
  sticky.lastIndex = at;
  return sticky.exec(text)?.[0];
}

/** Where the words end, if they follow each other from `start` on. */
function endOf(words: string[], text: string, start: number): number | undefined {
  let at = start;
  for (const word of words) {
    if (!text.startsWith(word, at)) at += matchAt(JOINER, text, at)?.length ?? 0;
    if (!text.startsWith(word, at)) return undefined;
    at += word.length;
  }
  return at;
}

/**
 * Where the person's own words stand: in any case, however they are joined, and as whole words or whole parts of an
 * identifier, with or without one of the `endings`. One pattern for a long list would take seconds to compile.
 */
export function phraseSpans(source: string, phrases: readonly string[], endings: readonly string[] = []): Span[] {
  if (phrases.length === 0) return [];
  const { text, toSource } = normalise(source);
  const folded = fold(text);
  const isEdge = (at: number): boolean => matchAt(EDGE, text, at) !== undefined;

  const found: Span[] = [];
  for (const words of phrases.map(wordsOf)) {
    const [first] = words;
    if (!first) continue;
    for (let start = folded.indexOf(first); start >= 0; start = folded.indexOf(first, start + 1)) {
      const end = endOf(words, folded, start);
      if (end === undefined || !isEdge(start)) continue;
      const ending = [...endings, ""].find((each) => folded.startsWith(each, end) && isEdge(end + each.length));
      if (ending !== undefined) found.push({ start, end: end + ending.length });
    }
  }

  const apart: Span[] = [];
  for (const span of found.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (span.start >= (apart.at(-1)?.end ?? 0)) apart.push(span);
  }
  return apart.map(toSource);
}
