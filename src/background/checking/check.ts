import { findRule } from "../../engine/catalogue";
import { examine, findingsOf, tuned, type Examination } from "../../engine/scan";
import type { Finding, Known, ScanInput } from "../../engine/types";
import type { Work } from "../../engine/work";
import { t } from "../../i18n";
import type { DescribedFinding } from "../../protocol/records";
import { stayAwake } from "../messages/awake";
import { modelFor } from "./model";
import type { Tab } from "../messages/sender";

export interface Checked extends Omit<Examination, "decisions"> {
  findings: DescribedFinding[];
}

function describe(finding: Finding): DescribedFinding {
  const rule = findRule(finding.rule);
  return {
    ...finding,
    title: t(rule?.title ?? finding.rule),
    reason: rule ? t(rule.reason) : "",
    why: finding.why && t(finding.why),
  };
}

/** Checks a text for a site, with the person's "always" choices and exceptions made. */
export async function checkFor(
  tab: Pick<Tab, "site" | "choices" | "policy">,
  input: ScanInput,
  work?: Work,
  known?: Known[],
): Promise<Checked> {
  const [model, policy] = await Promise.all([modelFor(input.text), tab.policy()]);
  const examination = await stayAwake(examine(input, tuned(model, policy, tab.site), work, known));
  const findings = findingsOf(examination, input, policy, tab.site);
  const chosen = await tab.choices.apply(input.text, findings, tab.site, input.origin === "reply");
  return { matches: examination.matches, unchecked: examination.unchecked, findings: chosen.map(describe) };
}
