import type { Genre } from "./genre";
import type { Reading } from "./networks";
import type { Window } from "./windows";
import type { Token } from "./tokenizer";

/** The columns of the token heads, in the order of models/training/labels.py. Column 0 is "nothing". */
export const PII_COLUMNS = 8;
export const INJECTION_COLUMNS = 3;
export const NO_INJECTION = Float32Array.of(1, 0, 0);
export const NOBODY = Float32Array.of(1, 0, 0, 0, 0, 0, 0, 0);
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
  return tokens.slice(from, to).map(({ id, start, end, shape, continues }, index) => ({
    id,
    start,
    end,
    shape,
    continues,
    pii: row(reading.pii, PII_COLUMNS, index),
    injection: row(reading.injection, INJECTION_COLUMNS, index),
    genre,
  }));
}

/** A token of which only the screener has an opinion: how likely it is part of `anyone`'s name, and of a private one. */
export function asName(token: Token, anyone: number, privately: number, genre: Genre): ScoredToken {
  const { id, start, end, shape, continues } = token;
  const pii = anyone < NO_CHANCE ? NOBODY : Float32Array.of(1 - anyone, privately, anyone - privately, 0, 0, 0, 0, 0);
  return { id, start, end, shape, continues, pii, injection: NO_INJECTION, genre };
}

/** A better network's tokens, and on each side of them those of a rougher one. */
export function merged(exact: ScoredToken[], rough: ScoredToken[]): ScoredToken[] {
  const start = exact[0]?.start ?? Infinity;
  const end = exact.at(-1)?.start ?? Infinity;
  return [...rough.filter((token) => token.start < start), ...exact, ...rough.filter((token) => token.start > end)];
}
