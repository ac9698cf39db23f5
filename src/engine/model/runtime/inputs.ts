import type { Token } from "../tokenizer";
import { CLS, SEP } from "../vocabulary";

/** How many shapes of a token, and how many kinds of text, both networks tell apart. */
export const SHAPES = 12;
export const GENRES = 4;

/** The tokens as the networks take them: between two marks. */
export function inputsOf(tokens: readonly Token[]): { ids: number[]; shapes: number[] } {
  return {
    ids: [CLS, ...tokens.map(({ id }) => id), SEP],
    shapes: [0, ...tokens.map(({ shape }) => shape), 0],
  };
}
