import type { Span } from "../types";
import { piecesOf, UNKNOWN, WORD_START, type Vocabulary } from "./vocabulary";

export interface Token extends Span {
  id: number;
  /** The token's case times three, plus what precedes it: nothing (0), a space (1) or a line break (2). */
  shape: number;
  /** Whether it carries on the word that an earlier token began. */
  continues: boolean;
}

/** A run of text between spaces. A very long one is taken in parts, which keeps the work linear. */
const RUN = /[\w+/=-]{101,}|\P{White_Space}{1,400}/gu;
const MAY_BE_ENCODING = /^[\w+/=-]{44,}$/;
const PLAIN = /^[!-~]*$/;
const CAPITALS = /(?<=\p{Lu})\p{Lu}{3,}/gu;
/** A character with the marks or Hangul parts that may combine with it. */
const CLUSTER = /.[\p{M}\u1160-\u11ff\uff9e\uff9f]*/gsu;
const DROPPED = /[\p{Cf}\p{Co}\p{Cc}\ufffd▁]|\ufe0f/gu;
/** In Chinese, Japanese and Korean a name may end at any piece, so there each piece is a word. */
const WORD_CHARACTER = /(?![\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}])[\p{L}\p{M}\p{N}]/u;
const KNOWN_WORDS = 20_000;

/** A token of a run, with offsets from the run's start. */
interface Part extends Span {
  id: number;
  capitals: number;
}

/**
 * Whether a run is Base64, hex or the like, which the rules open and the model takes for one unknown token. A path or an
 * identifier of that length has runs of small letters, capitals alone, or many separators.
 */
function isEncoding(run: string): boolean {
  if (!MAY_BE_ENCODING.test(run)) return false;
  if (/^[A-Za-z\d]{101,}$/.test(run)) return true;
  if (!/[a-z\d]/.test(run)) return false;
  const share = (pattern: RegExp): number => (run.match(pattern) ?? []).join("").length / run.length;
  return share(/[a-z]{4,}/g) < 0.4 && share(/[_+/-]/g) < 0.12;
}

function partsOf(run: string, prefix: string, vocabulary: Vocabulary): Part[] {
  const { letters, spans } = spelling(run);
  const word = prefix + letters;
  const wordStart = vocabulary.ids.get(WORD_START);
  const parts: Part[] = [];
  let from = 0;
  for (const { id, end: stop } of isEncoding(run) ? [{ id: UNKNOWN, end: word.length }] : piecesOf(word, vocabulary)) {
    // The next token's shape says the same.
    if (id === wordStart) continue;
    const to = stop - prefix.length;
    const start = spans ? spans[from]!.start : from;
    const end = spans ? spans[to - 1]!.end : to;
    parts.push({ id, start, end, capitals: caseOf(run.slice(start, end)) });
    from = to;
  }
  return parts;
}

/** SentencePiece's unigram model, with UTF-16 offsets. It is lazy, so a long text never holds the thread for long. */
export function* tokenize(text: string, vocabulary: Vocabulary): Generator<Token> {
  const known = new Map<string, Part[]>();
  let last = 0;
  let lastRun = -1;
  for (const { 0: run, index } of text.matchAll(RUN)) {
    const goesOn = index === lastRun;
    lastRun = index + run.length;
    let parts = goesOn ? partsOf(run, "", vocabulary) : known.get(run);
    if (!parts) {
      parts = partsOf(run, WORD_START, vocabulary);
      if (known.size < KNOWN_WORDS) known.set(run, parts);
    }
    for (const { id, capitals, start: from, end: to } of parts) {
      const start = index + from;
      const shape = capitals * 3 + gapOf(text, last, start);
      const continues = last > 0 && start <= last && isInsideWord(text, start, last);
      last = index + to;
      yield { id, start, end: last, shape, continues };
    }
  }
}

/** The tokens of each word. */
export function wordsIn<T extends Token>(tokens: readonly T[]): T[][] {
  const words: T[][] = [];
  for (const token of tokens) {
    if (token.continues && words.length > 0) words.at(-1)!.push(token);
    else words.push([token]);
  }
  return words;
}

/** A word in capitals falls apart into single letters, so it keeps only its first capital. */
const calmed = (run: string): string =>
  run.replace(CAPITALS, (capitals) => Array.from(capitals, (letter) => [...letter.toLowerCase()][0]).join(""));

/** A run as the vocabulary spells it and, unless that is one for one, where each code unit came from. */
function spelling(run: string): { letters: string; spans?: Span[] } {
  const calm = calmed(run);
  if (PLAIN.test(calm)) return { letters: calm };
  let letters = "";
  const spans: Span[] = [];
  for (const { 0: cluster, index } of calm.matchAll(CLUSTER)) {
    const normal = cluster.replace(DROPPED, "").normalize("NFKC").replaceAll(" ", "");
    const isSame = normal === cluster && cluster.codePointAt(0)! <= 0xffff;
    for (let unit = 0; unit < normal.length; unit++) {
      spans.push(
        isSame ? { start: index + unit, end: index + unit + 1 } : { start: index, end: index + cluster.length },
      );
    }
    letters += normal;
  }
  return { letters, spans };
}

function gapOf(text: string, last: number, start: number): number {
  if (last === 0) return 2;
  if (start <= last) return 0;
  return text.slice(last, start).includes("\n") ? 2 : 1;
}

const isInsideWord = (text: string, start: number, last: number): boolean =>
  start < last || (WORD_CHARACTER.test(text[start - 1]!) && WORD_CHARACTER.test(text[start]!));

/** None, first letter, all letters, or mixed capitals. */
function caseOf(piece: string): number {
  if (piece === piece.toLowerCase()) return 0;
  const rest = piece.slice(piece.codePointAt(0)! > 0xffff ? 2 : 1);
  if (rest === rest.toLowerCase()) return 1;
  return piece === piece.toUpperCase() ? 2 : 3;
}
