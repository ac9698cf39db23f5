import { atLeast, isValue } from "./actions";
import { labelOf, ruleOfPlaceholder } from "./catalogue";
import { standIns } from "./less-exact";
import { linkedValues } from "./people/link";
import { withForm, type Spoken } from "./people/spoken";
import { placeholderEdits } from "./placeholders";
import { withQuotes } from "./quotes";
import { mergeOverlaps, type Edit } from "./spans";
import type { Finding, Known } from "./types";

/** What has been hidden, by placeholder. */
export interface Hidden {
  values: Map<string, string>;
  spoken: Map<string, Spoken>;
}

export const nothingHidden = (): Hidden => ({ values: new Map(), spoken: new Map() });

export const toHide = (findings: readonly Finding[]): Finding[] =>
  findings.filter((finding) => isValue(finding) && atLeast(finding.action, "redact"));

/** Values with the rules that their placeholders tell of. The person's own lists find their values anyway. */
export function knownOf(values: Iterable<readonly [string, string]>): Known[] {
  return Array.from(values).flatMap(([placeholder, value]) => {
    const rule = ruleOfPlaceholder(placeholder);
    return rule && rule.category !== "custom" ? [{ rule: rule.id, value }] : [];
  });
}

/** Each value with the one whose placeholder it gets, which for a person is their fullest name. */
export function linked<T extends Known>(values: readonly T[], known: readonly Known[]): (T & { written: string })[] {
  const labelled = values.map(({ rule, value }) => ({ rule, value, label: labelOf(rule) }));
  const names = known.filter(({ rule }) => labelOf(rule) === "PERSON").map(({ value }) => value);
  return linkedValues(labelled, names).map((value, at) => ({ ...values[at]!, value, written: values[at]!.value }));
}

/** The edits that put placeholders in for the findings at `redact` or stronger. What they hide is added to `hidden`. */
export function hidingEdits(text: string, findings: readonly Finding[], hidden = nothingHidden()): Edit[] {
  const flagged = mergeOverlaps(toHide(findings));
  const values = flagged.map((each) => ({
    ...each,
    label: labelOf(each.rule),
    value: text.slice(each.start, each.end),
  }));
  const spans = linked(values, knownOf(hidden.values));
  const edits = placeholderEdits(text, spans, hidden.values);
  for (const [at, { text: placeholder }] of edits.entries()) {
    const { label, value, written } = spans[at]!;
    const spoken = label === "PERSON" && withForm(hidden.spoken.get(placeholder), value, written);
    if (spoken) hidden.spoken.set(placeholder, spoken);
  }
  const texts = standIns(
    spans.map((span, at) => ({ ...span, placeholder: edits[at]!.text })),
    hidden.values,
  );
  return withQuotes(
    edits.map((edit, at) => ({ ...edit, text: texts[at]! })),
    flagged,
  );
}
