import { byPosition, sharedBy, touching } from "../spans";
import type { Span } from "../types";

export const moved = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

/** A range of one text, and how far away the same characters are in the other. */
interface Piece extends Span {
  shift: number;
}

const across = (pieces: readonly Piece[], span: Span): Span[] =>
  touching(pieces, span).map((piece) => moved(sharedBy(piece, span), piece.shift));

export interface Excerpt {
  text: string;
  toSource(span: Span): Span[];
  fromSource(span: Span): Span[];
}

/** Ranges of a text that belong together. */
export interface List {
  heading: string;
  ranges: readonly Span[];
}

/** The lists one after the other, with each range on a line of its own. No ranges may overlap. */
export function excerptOf(source: string, lists: readonly List[]): Excerpt {
  const back: Piece[] = [];
  let text = "";
  for (const { heading, ranges } of lists) {
    if (ranges.length) text += `\n\n${heading}`;
    for (const { start, end } of ranges) {
      const at = text.length + 1;
      back.push({ start: at, end: at + end - start, shift: start - at });
      text += `\n${source.slice(start, end)}`;
    }
  }
  const forth = back.map((piece) => ({ ...moved(piece, piece.shift), shift: -piece.shift })).sort(byPosition);
  return { text, toSource: (span) => across(back, span), fromSource: (span) => across(forth, span) };
}
