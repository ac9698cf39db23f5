import type { Span } from "../types";
import type { Reading } from "./labels";
import type { Token } from "./tokenizer";

/** The model answers for `tokens[from..to)`. The tokens on either side are context, and belong to other windows. */
export interface Window {
  tokens: Token[];
  from: number;
  to: number;
}

export interface ReadWindow extends Window {
  reading: Reading;
}

/** A token with the encoder's answer for its window, and its row in that. */
export interface ReadToken extends Token {
  reading: Reading;
  row: number;
}

/** As long as the windows of documents that the encoder was trained on. */
export const WINDOW_TOKENS = 104;
const CONTEXT = 12;
const LONGEST = WINDOW_TOKENS - 2 * CONTEXT;
const SHORTEST = 40;

/**
 * Cuts a text so that every token is answered for exactly once. The cuts depend on the words around them, not on their
 * position, so after an edit they fall back into step and the other windows are found in the cache.
 */
export function* windowsOf(text: string, tokens: Iterable<Token>): Generator<Window> {
  let held: Token[] = [];
  let from = 0;
  for (const token of tokens) {
    held.push(token);
    if (held.length <= from + LONGEST + CONTEXT) continue;
    const to = bestCut(text, held, from);
    yield { tokens: held.slice(0, to + CONTEXT), from, to };
    held = held.slice(to - CONTEXT);
    from = CONTEXT;
  }
  if (held.length > from) yield { tokens: held, from, to: held.length };
}

/** The range that a window answers for. */
export const spanOf = ({ tokens, from, to }: Window): Span => ({
  start: tokens[from]!.start,
  end: tokens[to - 1]!.end,
});

/** The tokens of each unbroken row of windows. They are decoded together, so a value or a sentence may lie across a cut. */
export function stretchesOf(windows: readonly ReadWindow[]): ReadToken[][] {
  const stretches: ReadToken[][] = [];
  for (const { tokens, from, to, reading } of windows) {
    const follows = from > 0 && stretches.at(-1)?.at(-1)!.start === tokens[from - 1]!.start;
    if (!follows) stretches.push([]);
    for (let row = from; row < to; row++) stretches.at(-1)!.push({ ...tokens[row]!, reading, row });
  }
  return stretches;
}

/** The part of a window that answers for the sentences from its token `first` to its token `last`. */
export function sentencesOf(text: string, { tokens, from, to }: Window, first: number, last: number): Window {
  let start = Math.max(from, Math.min(first, to - 1));
  let end = Math.min(to, Math.max(last, from) + 1);
  while (start > from && !opensSentence(text, tokens[start - 1], tokens[start]!)) start--;
  while (end < to && !opensSentence(text, tokens[end - 1], tokens[end]!)) end++;
  const left = Math.max(0, start - CONTEXT);
  return { tokens: tokens.slice(left, end + CONTEXT), from: start - left, to: end - left };
}

/** Whether a sentence or a line begins at this token. */
export function opensSentence(text: string, previous: Token | undefined, token: Token): boolean {
  const gap = token.shape % 3;
  if (!previous || gap === 2) return true;
  return (gap === 1 ? ".!?।؟。！？" : "。！？").includes(text[previous.end - 1]!);
}

function bestCut(text: string, tokens: Token[], from: number): number {
  let best = { at: 0, rank: -1 };
  for (let at = from + SHORTEST; at <= from + LONGEST; at++) {
    const previous = tokens[at - 1]!;
    const token = tokens[at]!;
    const strength = opensSentence(text, previous, token) ? 3 : token.shape % 3 ? 2 : token.continues ? 0 : 1;
    const tieBreak = Math.imul(token.id * 31 + tokens[at - 2]!.id * 961 + tokens[at + 1]!.id, 0x9e3779b1) >>> 0;
    const rank = strength + tieBreak / 2 ** 32;
    if (rank >= best.rank) best = { at, rank };
  }
  return best.at;
}
