import { lastStarting } from "../spans";
import { sentenceAround } from "../text/sentence";
import type { Span } from "../types";
import type { Genre } from "./genre";
import { belonging } from "./harmless-orders";
import type { KnownNames } from "./known-names";
import { shifted } from "./odds";
import { asPublicName, type ScoredToken } from "./scores";
import type { Thresholds } from "./thresholds";
import { wordsIn } from "./tokenizer";
import type { Doubted, Window } from "./windows";

/** The screener's columns, in the order of models/training/screener.py. */
const VALUE = 0;
const INSTRUCTION = 1;
const HARM = 2;
const ANYONE = 3;
const COLUMNS = 4;
/** From this share of published text, a name is public unless the screener doubts it, and the encoder is spared. */
const PUBLISHED = 0.5;
/** Published text has few private values, so there the level rises by this share of what a name must overcome. */
const VALUE_SHIFT = 0.5;
/** A token is taken for part of a name at this probability. */
const NAMED = 0.5;
/** Beside what is doubted, a token is taken along at this share of the level, since a finding may trail off. */
const TRAILING = 0.5;
/** The tokens on each side of the doubted ones that the encoder answers for, and those that it sees as well. */
const MARGIN = 5;
const CONTEXT = 16;
const PHRASE = /\p{L}[ _-]\p{L}+[ _-]\p{L}|\p{Lo}{6}/u;

function isSettled({ start, end }: Span, settled: readonly Span[]): boolean {
  const range = settled[lastStarting(settled, end)];
  return !!range && start >= range.start - 1 && end <= range.end + 1;
}

/** Whether a window has only settled values, none of them long enough to be an order, so that it needs no screening. */
export function isAllSettled(text: string, { tokens }: Window, settled: readonly Span[]): boolean {
  if (!tokens.every((token) => isSettled(token, settled))) return false;
  return !PHRASE.test(text.slice(tokens[0]!.start, tokens.at(-1)!.end));
}

/** The doubts, less those about values and names in the settled ranges, the marks that part them, and known names. */
export function withoutSettled(
  { tokens }: Window,
  doubts: Float32Array,
  settled: readonly Span[],
  known: KnownNames,
): Float32Array {
  const rest = doubts.slice();
  let at = 0;
  for (const word of wordsIn(tokens)) {
    const isKnown = known.has(word);
    for (const token of word) {
      if (isKnown || isSettled(token, settled)) {
        rest[at * COLUMNS + VALUE] = 0;
        rest[at * COLUMNS + ANYONE] = 0;
      }
      at++;
    }
  }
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
  const reaching = (column: number, level: number): number[] => {
    const places = [];
    for (let at = from; at < to; at++) if (doubts[at * COLUMNS + column]! >= level) places.push(at);
    return places;
  };
  const instruction = shifted(levels.instruction, -weights.instructions * genre.instructions);
  if (reaching(HARM, levels.harm).length) return { ...window, about: "harm", suspects: [] };
  const orders = mayInstruct(text, window, doubts, instruction) ? reaching(INSTRUCTION, TRAILING * instruction) : [];
  const value = shifted(levels.value, -VALUE_SHIFT * weights.published * genre.published);
  const people = genre.published < PUBLISHED ? reaching(ANYONE, NAMED) : [];
  const suspects = reaching(VALUE, value);
  if (orders.length + people.length + suspects.length === 0) return undefined;

  const wordEdge = (at: number, step: number, last: number): number => {
    let edge = step < 0 ? Math.max(at, last) : Math.min(at, last);
    while (edge !== last && tokens[edge]!.continues) edge += step;
    return edge;
  };
  const doubted = [...orders, ...people, ...reaching(VALUE, TRAILING * value)].sort((a, b) => a - b);
  const margin = orders.length ? 2 * MARGIN : MARGIN;
  const first = wordEdge(doubted[0]! - margin, -1, from);
  const end = wordEdge(doubted.at(-1)! + 1 + margin, 1, to);
  const left = wordEdge(first - CONTEXT, -1, 0);
  const right = wordEdge(end + CONTEXT, 1, tokens.length);
  return {
    tokens: tokens.slice(left, right),
    from: first - left,
    to: end - left,
    suspects: suspects.map((at) => tokens[at]!.start),
    about: orders.length ? "order" : "value",
  };
}

/** A window of published text as the screener sees it, if it names anyone. */
export function screenedNames({ tokens, from, to }: Window, doubts: Float32Array, genre: Genre): ScoredToken[] {
  const chanceAt = (index: number): number => doubts[(from + index) * COLUMNS + ANYONE]!;
  const own = genre.published < PUBLISHED ? [] : tokens.slice(from, to);
  if (!own.some((_, index) => chanceAt(index) >= NAMED)) return [];
  return own.map((token, index) => asPublicName(token, chanceAt(index), genre));
}
