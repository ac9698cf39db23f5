import { isValue, strongest } from "./actions";
import { detect } from "./detect";
import { hidingEdits, type Hidden } from "./hiding";
import { misreadMatches } from "./misread";
import { unreadableSpan } from "./model/scripts";
import { judge } from "./policy/judge";
import type { Governed } from "./policy/schema";
import { withRepeats } from "./repeats";
import { inReply } from "./replies";
import { customMatches } from "./rules/custom/find";
import { applyEdits } from "./spans";
import { withoutStrayOrders } from "./stray-orders";
import { quoteFor } from "./structure/fit";
import type { Finding, Known, Match, Model, ScanInput, Unchecked, Verdict } from "./types";
import { unseenMatches, withoutSpill } from "./unseen";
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
export async function examine(text: string, model: ModelOrReason, work?: Work, known?: Known[]): Promise<Examination> {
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
  const foreign = unchecked[0]?.what === "model" ? undefined : unreadableSpan(read);
  if (foreign) unchecked.push({ what: "script", ...foreign, reason: "The model does not read this script." });
  return { matches: withRepeats(read, matches, known), unchecked };
}

const LENIENCY = { low: -1.2, normal: 0, high: 1.2 };

/** The model at the policy's sensitivity. Under an organisation, the person can only raise it. */
export function tuned(model: ModelOrReason, { sensitivity = "normal", locks }: Governed): ModelOrReason {
  const leniency = locks?.sensitivity
    ? LENIENCY[locks.sensitivity]
    : Math.max(locks ? 0 : -Infinity, LENIENCY[sensitivity]);
  return typeof model === "string"
    ? model
    : { detect: (text, options) => model.detect(text, { ...options, leniency }) };
}

/** What the lists of the person and of their organisation find. */
export const listedMatches = (text: string, policy: Governed): Match[] => [
  ...customMatches(text, policy.locks ?? {}).map((match) => ({ ...match, locked: true }) as const),
  ...customMatches(text, policy),
];

export function findingsOf({ matches }: Examination, input: ScanInput, policy: Governed, site?: string): Finding[] {
  const text = input.text.slice(0, MAX_TEXT_LENGTH);
  const all = [
    ...withoutSpill(input, withoutStrayOrders(input, matches)),
    ...unseenMatches(input, matches),
    ...misreadMatches(input, matches),
    ...listedMatches(text, policy),
  ];
  const relevant = input.origin === "reply" ? inReply({ ...input, text }, all, policy.own ?? []) : all;
  return judge(relevant, input, policy, site).map((finding) => {
    const quote = isValue(finding) ? quoteFor(text, finding) : undefined;
    return quote ? { ...finding, quote } : finding;
  });
}

/** The text with a placeholder for each value at `redact` or stronger. */
export function redactedBy(findings: readonly Finding[], text: string, hidden?: Hidden): string {
  return applyEdits(text, hidingEdits(text, findings, hidden));
}

export async function scan(
  input: ScanInput,
  model: ModelOrReason,
  policy: Governed,
  site?: string,
  earlier: { known?: Known[]; hidden?: Hidden } = {},
): Promise<Verdict> {
  const examination = await examine(input.text, tuned(model, policy), undefined, earlier.known);
  const findings = findingsOf(examination, input, policy, site);
  return {
    action: strongest(findings),
    findings,
    redacted: redactedBy(findings, input.text, earlier.hidden),
    unchecked: examination.unchecked,
  };
}
