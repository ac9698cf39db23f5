import type { Span } from "../types";
import { rewrite, unchanged, type Rewritten } from "./rewrite";

/** One line break, with the indent or the quote marks of a mail after it. */
const BREAK = String.raw`[ \t]{0,3}\r?\n[ \t>]{0,16}`;
const WHOLE_BREAK = new RegExp(`^${BREAK}$`);
const BESIDE_DIGIT = new RegExp(String.raw`(?<=\d[)-]?)${BREAK}(?=[A-Z\d(])|(?<=[A-Z])${BREAK}(?=\d)`, "g");

/** Whether a gap is a line break that may stand for a space. */
export const isWrap = (text: string, { start, end }: Span): boolean => WHOLE_BREAK.test(text.slice(start, end));

/** The text with its lines joined wherever a number may go on in the next, unless the break `endsRow`. */
export function withNumbersJoined(text: string, endsRow: (offset: number) => boolean): Rewritten {
  const joint = ({ 0: gap, index }: RegExpExecArray): string => {
    if (endsRow(index)) return gap;
    return text[index - 1] === "-" ? "" : " ";
  };
  return rewrite(unchanged(text), BESIDE_DIGIT, joint);
}
