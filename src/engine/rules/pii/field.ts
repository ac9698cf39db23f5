import { column } from "../../structure";
import { around, shared } from "../../text/search";
import type { Span } from "../../types";
import { candidates, wholeWords } from "../pattern";

/** What joins a label to its value in a form, JSON, YAML, XML or a log line. */
export const SEPARATOR = String.raw`(?:\\?["']|\*\*)?(?: ?[:=]|(?<=<\w{1,30})>)(?:\*\*)?[ \t]{0,20}(?:\\?["'])?`;

const nearSeparators = shared((text) => around(text, /[:=]|[\w"'*]>/g, 40));
/** With a link of its own, a label is followed by a separator or by a date. */
const nearDates = (text: string): Span[] => around(text, /[:=]|[\w"'*]>|\d\d/g, 40);

/** A finder for values of some shape that stand after one of the labels, or in the column under it. */
export function field(
  labels: string[],
  shape: string,
  link = SEPARATOR,
): (text: string) => Iterable<Span & { value: string }> {
  const labelled = new RegExp(wholeWords(...labels) + link, "gi");
  const heading = new RegExp(`^${wholeWords(...labels)}$`, "i");
  const near = link === SEPARATOR ? nearSeparators : nearDates;
  const value = new RegExp(shape, "uy");
  return function* (text) {
    const valueAt = (start: number, limit: number): (Span & { value: string })[] => {
      value.lastIndex = 0;
      const found = value.exec(text.slice(start, limit))?.[0];
      return found ? [{ start, end: start + found.length, value: found }] : [];
    };
    for (const { end } of candidates(text, labelled, near(text))) yield* valueAt(end, end + 200);
    for (const cell of column(text, heading)) yield* valueAt(cell.start, Math.min(cell.end, cell.start + 200));
  };
}
