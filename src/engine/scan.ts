import { atLeast, isValue, strongest } from "./actions";
import { labelOf } from "./catalogue";
import { detect } from "./detect";
import { redact } from "./placeholders";
import { judge } from "./policy/judge";
import type { Policy } from "./policy/schema";
import { withRepeats } from "./repeats";
import type { Finding, Match, Model, ScanInput, Unchecked, Verdict } from "./types";
import { unseenMatches } from "./unseen";
import { messageOf } from "./validate";
import type { Work } from "./work";

export const MAX_TEXT_LENGTH = 5_000_000;

/** The model, or the reason why there is none. */
export type ModelOrReason = Model | string;

export interface Examination {
  matches: Match[];
  unchecked: Unchecked[];
}

/** Everything that the rules and the model find, before any policy. */
export async function examine(text: string, model: ModelOrReason, work?: Work): Promise<Examination> {
  const read = text.slice(0, MAX_TEXT_LENGTH);
  const unchecked: Unchecked[] = [];
  if (read.length < text.length) {
    const reason = `The text is over the limit of ${MAX_TEXT_LENGTH.toLocaleString("en")} characters.`;
    unchecked.push({ what: "all", start: read.length, end: text.length, reason });
  }
  const rulesAlone = (reason: string): Promise<Match[]> => {
    if (read) unchecked.unshift({ what: "model", start: 0, end: read.length, reason });
    return detect(read, undefined, work);
  };
  const matches = await (typeof model === "string"
    ? rulesAlone(model)
    : detect(read, model, work).catch((error: unknown) => rulesAlone(`The model failed: ${messageOf(error)}`)));
  return { matches: withRepeats(read, matches), unchecked };
}

export const findingsOf = ({ matches }: Examination, input: ScanInput, policy: Policy, site?: string): Finding[] =>
  judge([...matches, ...unseenMatches(input, matches)], input, policy, site);

export async function scan(input: ScanInput, model: ModelOrReason, policy: Policy, site?: string): Promise<Verdict> {
  const examination = await examine(input.text, model);
  const { unchecked } = examination;
  const findings = findingsOf(examination, input, policy, site);
  const hidden = findings
    .filter((finding) => isValue(finding) && atLeast(finding.action, "redact"))
    .map(({ start, end, rule }) => ({ start, end, label: labelOf(rule) }));
  return { action: strongest(findings), findings, redacted: redact(input.text, hidden).text, unchecked };
}
