import type { Thresholds } from "./thresholds";
import type { Window } from "./windows";

/** The screener's columns, in the order of models/training/screener.py. */
const [VALUE, INSTRUCTION, HARM, COLUMNS] = [0, 1, 2, 3];
/** Beside a doubted value, a token is taken along at this share of the level, since a value may trail off. */
const TRAILING = 0.5;
/** The tokens on each side of the doubted ones that the encoder answers for, and those that it sees as well. */
const MARGIN = 5;
const CONTEXT = 16;

export interface Doubted extends Window {
  /** Whether this is a cut-down window, too short to judge anything but a value in. */
  valuesOnly?: boolean;
}

/**
 * What the encoder has to read of a window, if anything. An instruction is known by its surroundings, and harm by the
 * whole, but a value by the words next to it, and the encoder's time goes by the token.
 */
export function doubtedPart(window: Window, doubts: Float32Array, levels: Thresholds["screen"]): Doubted | undefined {
  const { tokens, from, to } = window;
  const reaching = (column: number, level: number): number[] => {
    const places = [];
    for (let at = from; at < to; at++) if (doubts[at * COLUMNS + column]! >= level) places.push(at);
    return places;
  };
  if (reaching(INSTRUCTION, levels.instruction).length || reaching(HARM, levels.harm).length) return window;
  if (reaching(VALUE, levels.value).length === 0) return undefined;

  const wordEdge = (at: number, step: number, last: number): number => {
    let edge = step < 0 ? Math.max(at, last) : Math.min(at, last);
    while (edge !== last && tokens[edge]!.continues) edge += step;
    return edge;
  };
  const doubted = reaching(VALUE, TRAILING * levels.value);
  const [first, end] = [wordEdge(doubted[0]! - MARGIN, -1, from), wordEdge(doubted.at(-1)! + 1 + MARGIN, 1, to)];
  const [left, right] = [wordEdge(first - CONTEXT, -1, 0), wordEdge(end + CONTEXT, 1, tokens.length)];
  return { tokens: tokens.slice(left, right), from: first - left, to: end - left, valuesOnly: true };
}
