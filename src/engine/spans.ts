import type { Span } from "./types";

export interface Edit extends Span {
  text: string;
}

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Earliest first, and the longer of two that start together. */
export const byPosition = (a: Span, b: Span): number => a.start - b.start || b.end - a.end;

/** Joins overlapping spans. Each result keeps the other fields of its longest member. */
export function mergeOverlaps<T extends Span>(spans: readonly T[]): T[] {
  const merged: T[] = [];
  let longest = 0;
  for (const span of spans.toSorted(byPosition)) {
    const last = merged.at(-1);
    const length = span.end - span.start;
    if (last && overlaps(last, span)) {
      const end = Math.max(last.end, span.end);
      merged[merged.length - 1] = { ...(length > longest ? span : last), start: last.start, end };
      longest = Math.max(longest, length);
    } else {
      merged.push(span);
      longest = length;
    }
  }
  return merged;
}

/** Applies edits that are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** The edits that take the result of `applyEdits(text, edits)` back to `text`. */
export function invertEdits(text: string, edits: readonly Edit[]): Edit[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
    return { start, end: start + edit.text.length, text: text.slice(edit.start, edit.end) };
  });
}

/** Where an offset ends up after the edits. One inside an edit goes to its end. */
export function movedOffset(offset: number, edits: readonly Edit[]): number {
  return edits
    .filter(({ start }) => start < offset)
    .reduce((at, { start, end, text }) => at + text.length - (Math.min(end, offset) - start), offset);
}

/** The index of the last of these, which are in order, that starts at or before `offset`; or else 0. */
export function lastStarting(sorted: readonly { start: number }[], offset: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (sorted[middle]!.start <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Those of the ranges, which are in order and apart, that a span overlaps. */
export function touching<T extends Span>(ranges: readonly T[], { start, end }: Span): T[] {
  const touched: T[] = [];
  for (let at = lastStarting(ranges, start); at < ranges.length && ranges[at]!.start < end; at++) {
    if (ranges[at]!.end > start) touched.push(ranges[at]!);
  }
  return touched;
}

/** What two spans that overlap have in common. */
export const sharedBy = (a: Span, b: Span): Span => ({
  start: Math.max(a.start, b.start),
  end: Math.min(a.end, b.end),
});

/** The one of the ranges, which are in order and apart, that a span lies in. */
export function holding<T extends Span>(ranges: readonly T[], span: Span): T | undefined {
  const near = ranges[lastStarting(ranges, span.start)];
  return near && contains(near, span) ? near : undefined;
}

export function liesMostlyIn(inner: Span, outer: Span): boolean {
  const shared = Math.min(inner.end, outer.end) - Math.max(inner.start, outer.start);
  return shared * 2 > inner.end - inner.start;
}

export const moved = <T extends Span>(span: T, by: number): T => ({
  ...span,
  start: span.start + by,
  end: span.end + by,
});
