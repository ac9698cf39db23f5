import { touching } from "../spans";
import type { Genre, Span } from "../types";
import type { Output } from "./labels";
import { spanOf, type ReadWindow, type Window } from "./windows";

/** The kind of a text is judged over this many characters on each side. A longer text may change its kind. */
const REACH = 6000;
/** A shorter text counts for less: one sentence does not show where it is from. */
const FULL_WEIGHT_LENGTH = 400;

function shareOf(label: string, windows: readonly Window[], answers: readonly { genre: Output }[]): number {
  const sizes = windows.map(({ tokens }) => tokens.length);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const sum = answers.reduce((sum, { genre }, at) => sum + sizes[at]! * genre.chanceOf(label), 0);
  return sum / Math.max(1, total);
}

/** The screener takes any tidy prose for half published. On left-out texts, the square of its share is near the encoder's. */
export const publishedShare = (windows: readonly Window[], screenings: readonly { genre: Output }[]): number =>
  shareOf("published", windows, screenings) ** 2;

/** What kind of text a range stands in, by the windows near it that the encoder has read. */
export function genreAround(text: string, windows: readonly ReadWindow[]): (span: Span) => Genre {
  const weight = Math.min(1, text.length / FULL_WEIGHT_LENGTH);
  const placed = windows.map((window) => ({ ...window, ...spanOf(window) }));
  return ({ start, end }) => {
    const near = touching(placed, { start: start - REACH, end: end + REACH });
    const readings = near.map(({ reading }) => reading);
    return {
      published: weight * shareOf("published", near, readings),
      instructions: weight * shareOf("instructions", near, readings),
    };
  };
}
