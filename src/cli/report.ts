import { isValue } from "../engine/actions";
import { findRule, titleOf } from "../engine/catalogue";
import { maskValue, oneLine } from "../engine/mask";
import { byPosition, mergeOverlaps, touching } from "../engine/spans";
import type { Decision, Finding, Span, Verdict } from "../engine/types";
import type { Extract } from "../files/extract";
import { locator } from "../files/places";

const LONGEST_QUOTE = 100;

type Quoted = Span & Pick<Finding, "category" | "revealed">;

/** Terminal output ends up in build logs, so the `values` are masked also where an instruction holds them. */
function quote(text: string, quoted: Quoted, values: readonly Quoted[]): string {
  const written = ({ start, end }: Span): string => text.slice(start, end);
  if (isValue(quoted)) return maskValue(written(quoted), quoted.category);
  let line = quoted.revealed ?? written(quoted);
  for (const value of touching(values, quoted)) {
    line = line.replaceAll(written(value), maskValue(written(value), value.category));
  }
  line = oneLine(line);
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}

/** The verdict for a person: `name:line:column`, as editors and terminals link it, or else the page or sheet. */
export function report(name: string, extract: Extract, verdict: Verdict & { decisions?: Decision[] }): string {
  const { action, findings, decisions = [] } = verdict;
  const places = locator(extract);
  const placeOf = ({ start }: Span): string => {
    const { line, column } = places.position(start);
    return extract.format === "text" ? `${name}:${line}:${column}` : `${name} (${oneLine(places.place(start))})`;
  };
  const decided = decisions.map((decision) => ({ ...decision, category: findRule(decision.rule)!.category }));
  const values = mergeOverlaps([...findings, ...decided].filter(isValue));
  const rows = findings.map(
    (finding) =>
      `${placeOf(finding)}  ${finding.action.padEnd(6)}  ${titleOf(finding.rule)} (${finding.rule})  ${quote(extract.text, finding, values)}\n`,
  );
  const reasons = decided.sort(byPosition).map((decision) => {
    const quoted = quote(extract.text, decision, values);
    return `${placeOf(decision)}  ${decision.outcome.padEnd(7)} ${decision.rule}  ${quoted}  ${decision.reason}\n`;
  });
  const count = findings.length === 1 ? "1 finding" : `${findings.length || "no"} findings`;
  return `${rows.join("")}${reasons.join("")}${name}: ${action}, ${count}\n`;
}
