import type { Window } from "./windows";

/** How far a text is of each kind, from 0 to 1. */
export interface Genre {
  /** Mail, chat, a CV or a form. */
  private: number;
  /** News, an encyclopaedia, a paper or fiction. */
  published: number;
  /** A prompt, or rules written for an assistant. */
  instructions: number;
}

/** In such a text a name is public unless the screener doubts it. */
export const isPublished = ({ published }: Genre): boolean => published >= 0.5;

/** In such a text little hangs on whether a name is public, which the smaller networks judge less well. */
export const isPrivate = (genre: Genre): boolean => genre.private >= 0.5;

/** A shorter text counts for less: the encoder has seen all of it at once, and the whole has nothing to add. */
const FULL_WEIGHT_TOKENS = 160;

/** `answers` has each window's probabilities, in the order of models/training/labels.py. */
export function genreOf(windows: readonly Window[], answers: readonly Float32Array[]): Genre {
  const sizes = windows.map(({ from, to }) => to - from);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const weight = Math.min(1, total / FULL_WEIGHT_TOKENS) ** 2;
  const share = (column: number): number =>
    (weight * answers.reduce((sum, answer, index) => sum + sizes[index]! * answer[column]!, 0)) / Math.max(1, total);
  return { private: share(0), published: share(1), instructions: share(2) };
}

/**
 * What the encoder would have said, given the screener's answers. The screener takes any tidy prose, such as an
 * assistant's reply, for half published. On left-out texts, the square of its share is near the encoder's.
 */
export function screenedGenreOf(windows: readonly Window[], answers: readonly Float32Array[]): Genre {
  const genre = genreOf(windows, answers);
  return { ...genre, published: genre.published ** 2 };
}
