import { column } from "../../structure";
import type { Span } from "../../types";
import { anyOf, beforeNumbers, candidates, wholeWords } from "../pattern";

/** What joins a label to its value in a form, JSON, YAML, XML or a log line: up to the sign, and after it. */
const SIGN = String.raw`(?:\\?["']|\*\*)?(?: ?[:=]|(?<=<\w{1,30})>)`;
const AFTER_SIGN = String.raw`(?:\*\*)?[ \t]{0,20}(?:\\?["'])?`;

/**
 * A finder for values of some shape that stand after one of the labels, or in the column under it. A number may also
 * follow its label in a sentence, after `link`.
 */
export function field(
  labels: string[],
  shape: string,
  link?: string,
): (text: string) => Iterable<Span & { value: string }> {
  const label = wholeWords(...labels);
  // Signs are far fewer than words, so the search begins with the sign and looks back.
  const labelled = new RegExp(
    link ? label + anyOf(SIGN + AFTER_SIGN, link) : `[:=>](?<=${label}${SIGN})${AFTER_SIGN}`,
    "gi",
  );
  const heading = new RegExp(`^${label}$`, "i");
  const value = new RegExp(shape, "uy");
  return function* (text) {
    const valueAt = (start: number, limit: number): (Span & { value: string })[] => {
      value.lastIndex = 0;
      const found = value.exec(text.slice(start, limit))?.[0];
      return found ? [{ start, end: start + found.length, value: found }] : [];
    };
    const regions = link ? beforeNumbers(text) : undefined;
    for (const { end } of candidates(text, labelled, regions)) yield* valueAt(end, end + 200);
    for (const cell of column(text, heading)) {
      value.lastIndex = 0;
      const unwrapped = cell.value.slice(0, 200).replace(/\s*\n\s*/g, " ");
      const isWrappedValue =
        cell.value.includes("\n") && cell.value.length < 200 && value.exec(unwrapped)?.[0] === unwrapped;
      yield* isWrappedValue
        ? [{ ...cell, value: unwrapped }]
        : valueAt(cell.start, Math.min(cell.end, cell.start + 200));
    }
  };
}
