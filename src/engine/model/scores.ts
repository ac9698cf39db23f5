import type { Genre } from "./genre";
import type { Reading } from "./networks";
import type { Window } from "./windows";
import type { Token } from "./tokenizer";

/** The columns of the token heads, in the order of models/training/labels.py. Column 0 is "nothing". */
const PII_COLUMNS = 8;
const INJECTION_COLUMNS = 3;
export const NO_INJECTION = Float32Array.of(1, 0, 0);
const NOBODY = Float32Array.of(1, 0, 0, 0, 0, 0, 0, 0);
const NO_CHANCE = 0.01;

export interface ScoredToken extends Token {
  pii: Float32Array;
  injection: Float32Array;
  /** Of the text that it stands in. */
  genre: Genre;
}

/** The tokens that a window answers for, each with its own probabilities. */
export function scoredTokens({ tokens, from, to }: Window, reading: Reading, genre: Genre): ScoredToken[] {
  const row = (head: Float32Array, columns: number, index: number): Float32Array =>
    head.subarray((from + index) * columns, (from + index + 1) * columns);
  return tokens.slice(from, to).map((token, index) => ({
    ...token,
    pii: row(reading.pii, PII_COLUMNS, index),
    injection: row(reading.injection, INJECTION_COLUMNS, index),
    genre,
  }));
}

/** A token of which only the screener has an opinion: that it is, or is not, part of a public name. */
export function asPublicName({ id, start, end, shape, continues }: Token, chance: number, genre: Genre): ScoredToken {
  const pii = chance < NO_CHANCE ? NOBODY : Float32Array.of(1 - chance, 0, chance, 0, 0, 0, 0, 0);
  return { id, start, end, shape, continues, pii, injection: NO_INJECTION, genre };
}
