import { isValue } from "./actions";
import { applyEdits, mergeOverlaps, overlaps } from "./spans";
import type { Category, Match, Span } from "./types";

const DOTS = "•••••";
const CONTEXT = 40;
const LONGEST = 160;

/** Enough to recognise a value by, and not its length. A credential or a number shows nothing. */
export function maskValue(value: string, category: Category): string {
  return (category === "secret" ? "" : (/^\p{L}/u.exec(value)?.[0] ?? "")) + DOTS;
}

/** One line in which control and invisible characters can do nothing. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").replace(/(?:(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}])+/gu, "�");
}

/** Makes short excerpts of a text in which every value among `matches` is masked, flagged or not. */
export function excerpter(text: string, matches: readonly Match[]): (span: Span) => string {
  // A concealed run may hold values that no match points at.
  const values = mergeOverlaps(matches.filter((match) => isValue(match.rule) || match.revealed !== undefined));
  return (span) => {
    const start = Math.max(0, span.start - CONTEXT);
    const end = Math.min(text.length, span.end + CONTEXT, span.start + LONGEST);
    const masks = values
      .filter((value) => overlaps(value, { start, end }))
      .map((value) => ({
        start: Math.max(value.start, start) - start,
        end: Math.min(value.end, end) - start,
        text: isValue(value.rule)
          ? maskValue(text.slice(value.start, value.end), value.rule.category)
          : "(hidden text)",
      }));
    const more = end < text.length && !values.some((value) => value.start < end && value.end === text.length);
    const body = oneLine(applyEdits(text.slice(start, end), masks)).trim();
    return (start > 0 ? "…" : "") + body + (more ? "…" : "");
  };
}
