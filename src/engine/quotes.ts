import { lastStarting, type Edit } from "./spans";
import type { Quote } from "./types";

/** The edits, which are in order, with quotes around each bare field that the `hidden` findings would break. */
export function withQuotes(edits: readonly Edit[], hidden: readonly { quote?: Quote }[]): Edit[] {
  const quotes = new Map(hidden.flatMap(({ quote }) => (quote ? [[quote.start, quote]] : [])));
  const opening = new Map(Array.from(quotes.values(), ({ start, mark }) => [start, mark]));
  const closing = new Map(Array.from(quotes.values(), ({ end, mark }) => [end, mark]));
  const take = (marks: Map<number, string>, at: number): string => {
    const mark = marks.get(at) ?? "";
    marks.delete(at);
    return mark;
  };
  const quoted = edits.map((edit) => ({
    ...edit,
    text: take(opening, edit.start) + edit.text + take(closing, edit.end),
  }));
  const isReplaced = (at: number): boolean => {
    const edit = edits[lastStarting(edits, at)];
    return !!edit && edit.start < at && at < edit.end;
  };
  const apart = [...opening, ...closing].flatMap(([at, text]) =>
    isReplaced(at) ? [] : [{ start: at, end: at, text }],
  );
  return [...quoted, ...apart].sort((a, b) => a.start - b.start || a.end - b.end);
}
