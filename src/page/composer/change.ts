import type { Origin, OriginRange, Span } from "../../engine/types";

/** `start` to `end` of the old text gave way to `length` new characters. */
export interface TextChange extends Span {
  length: number;
}

/** This runs on every key, so most of a long draft is passed over in strides that the browser compares natively. */
const STRIDE = 256;

export function diff(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  // Editors swap a space and a non-breaking one next to the caret, or far from it.
  const same = (a?: string, b?: string): boolean => a === b || a! + b! === " \u00a0" || a! + b! === "\u00a0 ";
  let start = 0;
  while (start + STRIDE <= shorter && before.startsWith(after.slice(start, start + STRIDE), start)) start += STRIDE;
  while (start < shorter && same(before[start], after[start])) start++;
  let tail = 0;
  const stride = (text: string): string => text.slice(text.length - tail - STRIDE, text.length - tail);
  while (tail + STRIDE <= shorter - start && stride(before) === stride(after)) tail += STRIDE;
  while (tail < shorter - start && same(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  return { start, end: before.length - tail, length: after.length - tail - start };
}

const growth = ({ start, end, length }: TextChange): number => length - (end - start);

/** Moves spans along with a change, and drops those that it cuts into. */
export function shiftSpans<T extends Span>(spans: readonly T[], change: TextChange): T[] {
  const by = growth(change);
  return spans.flatMap((span) => {
    if (span.end <= change.start) return [span];
    return span.start >= change.end ? [{ ...span, start: span.start + by, end: span.end + by }] : [];
  });
}

/** The spans in whose middle a letter was typed or deleted, at their new length. */
export function stretchedSpans<T extends Span>(spans: readonly T[], change: TextChange): T[] {
  const isOneKey = change.length <= 1 && change.end - change.start <= 1;
  const around = spans.filter(({ start, end }) => isOneKey && start < change.start && change.end < end);
  return around.map((span) => ({ ...span, end: span.end + growth(change) }));
}

/** The untrusted ranges after a change. Typing inside one splits it, and what is left of it keeps its origin. */
export function trackOrigins(ranges: readonly OriginRange[], change: TextChange, origin: Origin): OriginRange[] {
  const by = growth(change);
  const added: OriginRange = { start: change.start, end: change.start + change.length, origin };
  const parts = [
    ...ranges.map((range) => ({ ...range, end: Math.min(range.end, change.start) })),
    ...(origin === "typed" ? [] : [added]),
    ...ranges.map((range) => ({ ...range, start: Math.max(range.start, change.end) + by, end: range.end + by })),
  ];
  const joined: OriginRange[] = [];
  for (const part of parts.filter(({ start, end }) => start < end)) {
    const last = joined.at(-1);
    if (last?.end === part.start && last.origin === part.origin) last.end = part.end;
    else joined.push(part);
  }
  return joined;
}
