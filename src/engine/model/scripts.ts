import type { Span } from "../types";

const LETTER = /\p{L}/gu;
const LATIN = /\p{Script=Latin}/gu;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Whether most letters are Latin, the only script the model was taught. It makes no guesses about the others. */
export const isReadable = (text: string): boolean => 2 * count(text, LATIN) >= count(text, LETTER);

/** Whether there is anything to read: a Latin sentence may hide in a page of another script. */
export const hasReadablePart = (text: string): boolean => isReadable(text) || /[a-z]{2}[,.]? [a-z]{2}/i.test(text);

const FOREIGN_WORD = /[^\P{L}\p{Script=Latin}\p{Script=Common}][^\P{L}\p{Script=Latin}]+/gu;

/** From the first word in another script to the last. A lone letter is a symbol, as in a formula. */
export function unreadableSpan(text: string): Span | undefined {
  let span: Span | undefined;
  if (!/[\u0370-\uffff]/.test(text)) return span;
  for (const { index, 0: word } of text.matchAll(FOREIGN_WORD))
    span = { start: span?.start ?? index, end: index + word.length };
  return span;
}
