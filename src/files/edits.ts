import { atLeast, isValue } from "../engine/actions";
import { occurrences } from "../engine/repeats";
import { mergeOverlaps } from "../engine/spans";
import type { Finding, Span } from "../engine/types";

/** Each range that a redacted copy must hide, with its rule: the flagged values, wherever they are written. */
export function valuesToHide(text: string, findings: readonly Finding[]): (Span & { rule: string })[] {
  const flagged = findings.filter((finding) => isValue(finding) && atLeast(finding.action, "redact"));
  const rules = new Map(flagged.map(({ start, end, rule }) => [text.slice(start, end), rule]));
  const again = occurrences(text, [...rules.keys()]).map((span) => ({
    ...span,
    rule: rules.get(text.slice(span.start, span.end))!,
  }));
  return mergeOverlaps([...flagged.map(({ start, end, rule }) => ({ start, end, rule })), ...again]);
}
