import { findRule } from "../engine/catalogue";
import type { Policy } from "../engine/policy/schema";
import { examine, findingsOf, type Examination } from "../engine/scan";
import type { Finding, ScanInput } from "../engine/types";
import type { Work } from "../engine/work";
import { t } from "../i18n";
import type { DescribedFinding } from "../protocol/records";
import { stayAwake } from "./awake";
import { getModel } from "./model";
import type { Tab } from "./tab";

export interface Checked extends Examination {
  findings: DescribedFinding[];
}

function describe(finding: Finding): DescribedFinding {
  const rule = findRule(finding.rule);
  return { ...finding, title: t(rule?.title ?? finding.rule), reason: rule ? t(rule.reason) : "" };
}

/** Checks a text for a site, with the person's "always" choices made. */
export async function checkFor(
  { site, choices }: Pick<Tab, "site" | "choices">,
  input: ScanInput,
  policy: Policy,
  work?: Work,
): Promise<Checked> {
  const examination = await stayAwake(examine(input.text, await getModel(), work));
  const findings = findingsOf(examination, input, policy, site);
  const chosen = input.origin === "reply" ? findings : await choices.apply(input.text, findings);
  return { ...examination, findings: chosen.map(describe) };
}
