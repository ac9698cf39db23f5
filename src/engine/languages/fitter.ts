import { lastStarting, type Edit } from "../spans";
import type { Span } from "../types";

/** Changes edits, which are in order, so that their values are written as a language wants them where they land. */
export type Fitter = (code: string, edits: readonly Edit[]) => Edit[];

export interface Token extends Span {
  text: string;
}

/** For an edit, the match of a global pattern that it lies in. */
export function tokenFinder(code: string, pattern: RegExp): (edit: Span) => Token | undefined {
  const tokens = Array.from(code.matchAll(pattern), ({ 0: text, index }) => ({
    start: index,
    end: index + text.length,
    text,
  }));
  return ({ start }) => {
    const token = tokens[lastStarting(tokens, start)];
    return token && token.start <= start && start < token.end ? token : undefined;
  };
}

/** A fitter for a language in which a value's spelling depends only on the string or comment around it. */
export const byToken =
  (pattern: RegExp, write: (value: string, token: string, lead: string) => string): Fitter =>
  (code, edits) => {
    const tokenAt = tokenFinder(code, pattern);
    return edits.map((edit) => {
      const token = tokenAt(edit);
      return { ...edit, text: write(edit.text, token?.text ?? "", code.slice(token?.start ?? edit.start, edit.start)) };
    });
  };

/** The edits that lie in each token, and those in none. For languages in which a whole field may need quotes. */
export function inTokens(code: string, edits: readonly Edit[], pattern: RegExp): [Token | undefined, Edit[]][] {
  const tokenAt = tokenFinder(code, pattern);
  const groups: [Token | undefined, Edit[]][] = [];
  for (const edit of edits) {
    const token = tokenAt(edit);
    if (groups.length === 0 || groups.at(-1)![0] !== token) groups.push([token, []]);
    groups.at(-1)![1].push(edit);
  }
  return groups;
}

export const written = (edits: readonly Edit[], write: (value: string) => string): Edit[] =>
  edits.map((edit) => ({ ...edit, text: write(edit.text) }));

export const inJsonString = (value: string): string => JSON.stringify(value).slice(1, -1);

export const onOneLine = (value: string): string => value.replace(/[\r\n]+/g, " ");
