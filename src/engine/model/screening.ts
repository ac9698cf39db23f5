import { lastStarting } from "../spans";
import { sentenceAround } from "../text/sentence";
import type { Span } from "../types";
import { ANYONE, clearValue, COLUMNS, HARM, INSTRUCTION, NAMED, reaching, VALUE } from "./doubts";
import { isPublished, type Genre } from "./genre";
import { belonging } from "./harmless-orders";
import { shifted } from "./odds";
import type { Thresholds } from "./thresholds";
import { partOf, type Doubted, type Window } from "./windows";

/** Published text has few private values, so there the level rises by this share of what a name must overcome. */
const VALUE_SHIFT = 0.5;
/** Beside what is doubted, a token is taken along at this share of the level, since a finding may trail off. */
const TRAILING = 0.5;
/** The tokens on each side of the doubted ones that the encoder answers for, and those that it sees as well. */
const AROUND = { value: { margin: 2, context: 16 }, order: { margin: 8, context: 12 } };
const PHRASE = /\p{L}[ _-]\p{L}+[ _-]\p{L}|\p{Lo}{6}/u;

/** Whether a text has words enough to tell an assistant anything. */
export const mayBeOrder = (text: string): boolean => PHRASE.test(text);

function isSettled({ start, end }: Span, settled: readonly Span[]): boolean {
  const range = settled[lastStarting(settled, end)];
  return !!range && start >= range.start - 1 && end <= range.end + 1;
}

/** Whether a window has only settled values, none of them long enough to be an order, so that it needs no screening. */
export function isAllSettled(text: string, { tokens }: Window, settled: readonly Span[]): boolean {
  if (!tokens.every((token) => isSettled(token, settled))) return false;
  return !mayBeOrder(text.slice(tokens[0]!.start, tokens.at(-1)!.end));
}

/** The doubts, less those about values and names in the settled ranges, and the marks that part them. */
export function withoutSettled({ tokens }: Window, doubts: Float32Array, settled: readonly Span[]): Float32Array {
  const rest = doubts.slice();
  for (const [at, token] of tokens.entries()) if (isSettled(token, settled)) clearValue(rest, at);
  return rest;
}

/** A sentence that belongs where it stands needs a higher score in the end, and so it needs a higher doubt here. */
function mayInstruct(text: string, { tokens, from, to }: Window, doubts: Float32Array, level: number): boolean {
  let sentence = { end: 0, level };
  for (let at = from; at < to; at++) {
    const doubt = doubts[at * COLUMNS + INSTRUCTION]!;
    if (doubt < level) continue;
    if (tokens[at]!.start >= sentence.end) {
      const span = sentenceAround(text, tokens[at]!);
      sentence = { end: span.end, level: shifted(level, belonging(text, span)) };
    }
    if (doubt >= sentence.level) return true;
  }
  return false;
}

/**
 * What the encoder has to read of a window, if anything. Harm is known by the whole, but a value or an order by the
 * words near it, and the encoder's time goes by the token.
 */
export function doubtedPart(
  text: string,
  window: Window,
  doubts: Float32Array,
  genre: Genre,
  { screen: levels, genre: weights }: Thresholds,
): Doubted | undefined {
  const { tokens, from, to } = window;
  const above = (column: number, level: number): number[] => reaching(doubts, column, level, from, to);
  const instruction = shifted(levels.instruction, -weights.instructions * genre.instructions);
  if (above(HARM, levels.harm).length) return { ...window, about: "harm", suspects: [] };
  const orders = mayInstruct(text, window, doubts, instruction) ? above(INSTRUCTION, TRAILING * instruction) : [];
  const value = shifted(levels.value, -VALUE_SHIFT * weights.published * genre.published);
  const people = isPublished(genre) ? [] : above(ANYONE, NAMED);
  const suspects = above(VALUE, value);
  if (orders.length + people.length + suspects.length === 0) return undefined;

  const doubted = [...orders, ...people, ...above(VALUE, TRAILING * value)].sort((a, b) => a - b);
  const about = orders.length ? "order" : "value";
  const part = partOf(window, doubted[0]!, doubted.at(-1)!, AROUND[about]);
  return { ...part, about, suspects: suspects.map((at) => tokens[at]!.start) };
}
