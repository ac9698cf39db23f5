import { lastStarting } from "../spans";
import type { Span } from "../types";
import { search } from "./search";

/** A changed copy of a text that still knows where each of its ranges came from. */
export interface Rewritten {
  text: string;
  toSource: (span: Span) => Span;
}

/** A range of the changed text, and what it replaced. */
interface Edit extends Span {
  source: Span;
}

export function unchanged(text: string): Rewritten {
  return { text, toSource: ({ start, end }) => ({ start, end }) };
}

/** Replaces each match of a global pattern. A range that touches a replacement maps to all that it replaced. */
export function rewrite(
  from: Rewritten,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string,
  regions?: Span[],
): Rewritten {
  const edits: Edit[] = [];
  let text = "";
  let copied = 0;
  for (const match of search(from.text, pattern, regions)) {
    const replacement = replace(match);
    if (replacement === match[0]) continue;
    text += from.text.slice(copied, match.index);
    copied = match.index + match[0].length;
    const source = { start: match.index, end: copied };
    edits.push({ start: text.length, end: text.length + replacement.length, source });
    text += replacement;
  }
  if (edits.length === 0) return from;
  return {
    text: text + from.text.slice(copied),
    toSource: ({ start, end }) =>
      from.toSource({ start: sourceOf(edits, start).start, end: sourceOf(edits, end - 1).end }),
  };
}

/** The source of the one code unit at `offset`. */
function sourceOf(edits: Edit[], offset: number): Span {
  const edit = edits[lastStarting(edits, offset)]!;
  if (edit.start <= offset && offset < edit.end) return edit.source;
  const start = offset < edit.start ? offset : offset - edit.end + edit.source.end;
  return { start, end: start + 1 };
}
