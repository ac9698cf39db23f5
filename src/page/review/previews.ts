import { applyEdits } from "../../engine/spans";
import { withoutBlocks } from "../../protocol/approval";
import type { Report } from "../../protocol/records";
import type { Sent } from "../conversation/sent";
import { assess, needsReview, type Assessment } from "./assessment";
import { editsOf } from "./items";

/** For a blocked message, what would go once it is approved. It is worked out the way that the send will be. */
export async function waitingReport(blocked: Assessment, sent: Sent): Promise<Report["waits"]> {
  const { text, findings } = blocked;
  const rules = [...new Set(findings.filter(({ action }) => action === "block").map(({ rule }) => rule))];
  if (rules.length === 0) return undefined;
  const approved = (asItIs: boolean): Promise<Assessment> =>
    assess(text, Promise.resolve({ ...blocked, findings: withoutBlocks(findings, rules, asItIs) }), () => true, sent);
  const hidden = await approved(false);
  const asItIs = await approved(true);
  if (hidden.failure !== undefined || asItIs.failure !== undefined) return undefined;
  const going = ({ items }: Assessment): string => applyEdits(text, editsOf(items));
  return { rules, previews: { hidden: going(hidden), asItIs: going(asItIs), asks: needsReview(hidden) } };
}
