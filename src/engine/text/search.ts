import type { Span } from "../types";

export const ALPHANUMERIC = /[\p{L}\p{N}]/u;

/**
 * The matches of a global pattern that lie in the given regions, or anywhere. Unlike `matchAll` it does not copy the
 * pattern, which costs more than searching a short text.
 */
export function* search(text: string, pattern: RegExp, regions?: Span[]): Iterable<RegExpExecArray> {
  for (const { start, end } of regions ?? [{ start: 0, end: text.length }]) {
    // Only the end is cut, so offsets and look-behinds hold.
    const reachable = text.slice(0, end);
    for (let from = start; ;) {
      pattern.lastIndex = from;
      const match = pattern.exec(reachable);
      if (!match) break;
      from = match.index + Math.max(1, match[0].length);
      yield match;
    }
  }
}

/** Ranges that are in order, each with some of the text before and after it, and joined where they then meet. */
export function widened(text: string, spans: readonly Span[], before: number, after: number): Span[] {
  const regions: Span[] = [];
  for (const span of spans) {
    const last = regions.at(-1);
    const end = Math.min(text.length, span.end + after);
    if (last && span.start - before <= last.end) last.end = end;
    else regions.push({ start: Math.max(0, span.start - before), end });
  }
  return regions;
}

/** The regions within `reach` of a cheap pattern's matches: the only places where a costly one is worth trying. */
export function around(text: string, anchor: RegExp, reach: number): Span[] {
  const found = Array.from(search(text, anchor), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
  }));
  return widened(text, found, reach, reach);
}

/** Remembers the answer for the latest text, because every rule asks about the same text in turn. */
export function shared<T>(compute: (text: string) => T): (text: string) => T {
  let latest: { text: string; answer: T } | undefined;
  return (text) => {
    if (latest?.text !== text) latest = { text, answer: compute(text) };
    return latest.answer;
  };
}

/** Unbroken runs of 16 or more of the characters that keys and encodings are written in. */
export const longTokens = shared((text): Span[] => around(text, /[\w+/=.:~%!*|-]{16,}/g, 0));
