import { wordsIn, type Token } from "./tokenizer";

/** The screener's columns, in the order of models/training/screener.py. */
export const VALUE = 0;
export const INSTRUCTION = 1;
export const HARM = 2;
export const ANYONE = 3;
export const COLUMNS = 4;

/** A token is taken for part of a name at this probability. */
export const NAMED = 0.5;

/** A word, its place in the window, and how likely it is a private value and anyone's name. */
export interface ScreenedWord {
  tokens: Token[];
  at: number;
  value: number;
  anyone: number;
}

/** The places from `from` up to `to` where a column reaches a level. */
export function reaching(doubts: Float32Array, column: number, level: number, from: number, to: number): number[] {
  const places = [];
  for (let at = from; at < to; at++) if (doubts[at * COLUMNS + column]! >= level) places.push(at);
  return places;
}

export function screenedWords(all: readonly Token[], doubts: Float32Array): ScreenedWord[] {
  let next = 0;
  return wordsIn(all).map((tokens) => {
    const word = { tokens, at: next, value: 0, anyone: 0 };
    for (; next < word.at + tokens.length; next++) {
      word.value += doubts[next * COLUMNS + VALUE]! / tokens.length;
      word.anyone += doubts[next * COLUMNS + ANYONE]! / tokens.length;
    }
    return word;
  });
}

/** Takes back the doubts about a value or a name at one place. */
export function clearValue(doubts: Float32Array, at: number): void {
  doubts[at * COLUMNS + VALUE] = 0;
  doubts[at * COLUMNS + ANYONE] = 0;
}
