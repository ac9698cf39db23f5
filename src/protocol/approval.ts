import { isValue } from "../engine/actions";
import { overlaps } from "../engine/spans";
import type { DescribedFinding } from "./records";

/**
 * Lifts the blocks of the approved `rules`, and nothing else. A blocked value goes hidden unless the reviewer chose
 * `asItIs`. No placeholder can stand for a passage, so that goes as it is, whichever other rules also remark on it.
 */
export function withoutBlocks(
  findings: readonly DescribedFinding[],
  rules: readonly string[],
  asItIs: boolean,
): DescribedFinding[] {
  const lifted = findings.filter(({ action, locked, rule }) => action === "block" && !locked && rules.includes(rule));
  const passages = lifted.filter(({ category }) => category === "injection");
  return findings.map((finding) => {
    if (lifted.includes(finding))
      return { ...finding, approved: true, action: isValue(finding) && !asItIs ? "redact" : "log" };
    const isRemark = finding.category === "injection" && finding.action === "warn" && !finding.locked;
    return isRemark && passages.some((each) => overlaps(each, finding)) ? { ...finding, action: "log" } : finding;
  });
}
