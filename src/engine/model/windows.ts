import type { Token } from "./tokenizer";

/** The model answers for `tokens[from..to)`. The tokens on either side are context, and belong to other windows. */
export interface Window {
  tokens: Token[];
  from: number;
  to: number;
}

/** What the encoder reads of a window that the screener has doubts about. */
export interface Doubted extends Window {
  /** The gravest doubt. Only for harm is the window whole. */
  about: "value" | "order" | "harm";
  /** Where the tokens begin that may be private values. */
  suspects: number[];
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

/**
 * The part of a window that answers for its tokens from `first` to `last` and a `margin`, and sees `context` more on each
 * side. No word is cut.
 */
export function partOf(
  { tokens, from, to }: Window,
  first: number,
  last: number,
  { margin, context }: { margin: number; context: number },
): Window {
  const wordEdge = (at: number, step: number, limit: number): number => {
    let edge = step < 0 ? Math.max(at, limit) : Math.min(at, limit);
    while (edge !== limit && tokens[edge]!.continues) edge += step;
    return edge;
  };
  const start = wordEdge(first - margin, -1, from);
  const end = wordEdge(last + 1 + margin, 1, to);
  const left = wordEdge(start - context, -1, 0);
  const right = wordEdge(end + context, 1, tokens.length);
  return { tokens: tokens.slice(left, right), from: start - left, to: end - left };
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
