import { isValue } from "../engine/actions";
import { findRule, titleOf } from "../engine/catalogue";
import { maskValue, oneLine } from "../engine/mask";
import { byPosition } from "../engine/spans";
import type { Decision, Finding, Span, Verdict } from "../engine/types";
import type { Extract } from "../files/extract";
import { locator } from "../files/places";

const LONGEST_QUOTE = 100;

function quote(text: string, finding: Span & Pick<Finding, "category" | "revealed">): string {
  const found = text.slice(finding.start, finding.end);
  // Terminal output ends up in build logs.
  if (isValue(finding)) return maskValue(found, finding.category);
  const line = oneLine(finding.revealed ?? found);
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
  const rows = findings.map(
    (finding) =>
      `${placeOf(finding)}  ${finding.action.padEnd(6)}  ${titleOf(finding.rule)} (${finding.rule})  ${quote(extract.text, finding)}\n`,
  );
  const reasons = decisions.toSorted(byPosition).map((decision) => {
    const quoted = quote(extract.text, { ...decision, category: findRule(decision.rule)!.category });
    return `${placeOf(decision)}  ${decision.outcome.padEnd(7)} ${decision.rule}  ${quoted}  ${decision.reason}\n`;
  });
  const count = findings.length === 1 ? "1 finding" : `${findings.length || "no"} findings`;
  return `${rows.join("")}${reasons.join("")}${name}: ${action}, ${count}\n`;
}
