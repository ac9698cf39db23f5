import type { Span } from "../types";

/** How far a sentence is followed in each direction. The bound keeps text without punctuation linear. */
const REACH = 500;

const STOP = String.raw`[.!?]["')\]]?(?=\s|$)|[。！？।]`;
const TAG = String.raw`<!--|-->|</?(?:p|div|span|li|td|br|h\d|body|font|section)\b[^<>]{0,200}>`;
/** A line break ends a sentence unless the next line carries on in lower case, as wrapped mail does. */
const BREAK = String.raw`\r?\n(?![a-z])|\\n`;
const OPENING = new RegExp(String.raw`${STOP}|${TAG}|\n|\\n|["']: ?["']| \| `, "g");
const CLOSING = new RegExp(String.raw`(${STOP})|${TAG}|${BREAK}|["'](?:, ?["'][\w ]{1,40}["']:|\s?[}\]])| \| `);

/** Widens a range to the sentence it lies in, without leaving its table cell, JSON string or HTML element. */
export function sentenceAround(text: string, span: Span): Span {
  const from = Math.max(0, span.start - REACH);
  // One character of the range is included so that a full stop right before it is not taken for the text's end.
  const before = text.slice(from, span.start + 1);
  let start = from === 0 ? 0 : span.start;
  for (const opening of before.matchAll(OPENING)) {
    const after = from + opening.index + opening[0].length;
    if (after <= span.start) start = after;
  }
  while (start < span.start && /\s/.test(text[start]!)) start++;

  const rest = text.slice(span.end, span.end + REACH);
  const closing = CLOSING.exec(rest);
  const tail = closing ? rest.slice(0, closing.index + (closing[1]?.length ?? 0)) : rest;
  return { start, end: span.end + tail.replace(/[\ud800-\udbff]$/, "").trimEnd().length };
}
