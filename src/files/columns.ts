// The columns of a file's tables, each of which a person can hide or keep whole.
import { isValue } from "../engine/actions";
import { toHide } from "../engine/hiding";
import { selected } from "../engine/rules/pii/selected";
import { byPosition, holding, mergeOverlaps } from "../engine/spans";
import { columnsOf } from "../engine/structure";
import type { Field } from "../engine/structure/field";
import { occurrences } from "../engine/text/occurrences";
import type { Finding, Span } from "../engine/types";

/** The cells under each heading. In a table without headings, the columns are called #1, #2 and so on. */
export function columnsIn(text: string): Map<string, Field[]> {
  const columns = columnsOf(text).map((fields) =>
    fields.filter(({ isLine, followsLabel }) => !isLine && !followsLabel),
  );
  return new Map(columns.filter(([first]) => first?.label).map((cells) => [cells[0]!.label, cells]));
}

/** No choice of the person's can keep such a value. */
export const isFixed = ({ action, locked }: Finding): boolean =>
  action === "block" || (!!locked && action === "redact");

/** The findings, with the values of the `keep` columns only logged, and with one for each cell of the `hide` columns. */
export function withColumns(
  text: string,
  findings: readonly Finding[],
  { hide, keep }: { hide: readonly string[]; keep: readonly string[] },
): Finding[] {
  if (hide.length + keep.length === 0) return [...findings];
  const columns = columnsIn(text);
  const cellsOf = (names: readonly string[]): Field[] =>
    names.flatMap((name) => columns.get(name) ?? []).sort(byPosition);
  const kept = cellsOf(keep);
  const hidden = cellsOf(hide);

  // A formula must go on naming a cell's text in the way that the cell shows it.
  const isQuoted = ({ start, end }: Span): boolean => text[start - 1] === '"' && text[end] === '"';
  const isStillHidden = (finding: Finding): boolean => !holding(kept, finding) && !isQuoted(finding);
  const keptTexts = new Set(kept.map(({ value }) => value));
  for (const { start, end } of toHide(findings).filter(isStillHidden)) keptTexts.delete(text.slice(start, end));
  const isKept = (finding: Finding): boolean =>
    !!holding(kept, finding) || (isQuoted(finding) && keptTexts.has(text.slice(finding.start, finding.end)));
  const chosen = findings.map((finding): Finding =>
    isValue(finding) && !isFixed(finding) && isKept(finding) ? { ...finding, action: "log" } : finding,
  );

  const words = hidden.map(({ value }) => value).filter((value) => /\p{L}/u.test(value));
  const elsewhere = occurrences(text, words).filter((span) => !holding(kept, span));
  const covered = mergeOverlaps(toHide(chosen));
  const added = mergeOverlaps<Span>([...hidden, ...elsewhere])
    .filter((span) => !holding(covered, span))
    .map(({ start, end }): Finding => ({ rule: selected.id, category: "pii", start, end, score: 1, action: "redact" }));
  return [...chosen, ...added].sort(byPosition);
}
