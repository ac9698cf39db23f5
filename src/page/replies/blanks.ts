// A bare [EMAIL] may stand for a hidden value, or be a blank for the writer's own. Only the person can say.
import { labelIn } from "../../engine/placeholders";
import type { Span } from "../../engine/types";
import type { Sent } from "../conversation/sent";

const BLANK = /(?<![\w)\]])\[([A-Z]+(?:_[A-Z]+){0,3})\]/g;
const MOST_OFFERED = 5;

export interface Blank extends Span {
  label: string;
  /** The latest placeholders of its kind in this conversation. */
  offered: string[];
}

/** The placeholder that the person has chosen for each label's blanks. Replies and copying both follow it. */
export const filledBlanks = new Map<string, string>();

export function blanksIn(text: string, sent: Sent): Blank[] {
  return [...text.matchAll(BLANK)].flatMap(({ 0: written, 1: label = "", index: start }) => {
    const offered = sent.placeholders().filter((placeholder) => labelIn(placeholder) === label);
    return offered.length ? [{ start, end: start + written.length, label, offered: offered.slice(-MOST_OFFERED) }] : [];
  });
}

export const withBlanksFilled = (text: string): string =>
  text.replace(BLANK, (blank, label: string) => filledBlanks.get(label) ?? blank);
