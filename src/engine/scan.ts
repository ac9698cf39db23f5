import { atLeast, isValue, strongest } from "./actions";
import { findRule } from "./catalogue";
import { detect } from "./detect";
import { hidingEdits, type Hidden } from "./hiding";
import { misreadMatches } from "./misread";
import { unreadableSpan } from "./model/scripts";
import { judge } from "./policy/judge";
import { actionFor } from "./policy/resolve";
import type { Governed } from "./policy/schema";
import { inReply } from "./replies";
import { resolve } from "./resolve";
import { Decisions } from "./resolve/decisions";
import { customMatches } from "./rules/custom/find";
import { markingMatches } from "./rules/custom/marking";
import { workMatches } from "./rules/work";
import { applyEdits } from "./spans";
import { quoteFor } from "./structure";
import type { Decision, Finding, Known, Match, Model, ScanInput, Unchecked, Verdict } from "./types";
import { unseenMatches } from "./unseen";
import { messageOf } from "./validate";
import type { Work } from "./work";

export const MAX_TEXT_LENGTH = 5_000_000;

/** The model, or the reason why there is none. */
export type ModelOrReason = Model | string;

export interface Examination {
  matches: Match[];
  unchecked: Unchecked[];
  decisions: Decisions;
}

/** Everything that the rules and the model find, before any policy. */
export async function examine(
  input: ScanInput,
  model: ModelOrReason,
  work?: Work,
  known: Known[] = [],
): Promise<Examination> {
  const { text } = input;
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
  const reported = await (typeof model === "string"
    ? rulesAlone(model)
    : detect(read, model, work).catch((error: unknown) => rulesAlone(`The model failed: ${messageOf(error)}`)));
  const foreign = unchecked[0]?.what === "model" ? undefined : unreadableSpan(read);
  if (foreign) unchecked.push({ what: "script", ...foreign, reason: "The model does not read this script." });
  const listingOf = typeof model === "string" ? () => undefined : model.listingOf;
  const decisions = new Decisions();
  return {
    matches: resolve({ ...input, text: read }, reported, { listingOf, known }, decisions),
    unchecked,
    decisions,
  };
}

const LENIENCY = { low: -1.2, normal: 0, high: 1.2 };

/** The model at the policy's sensitivity. Under an organisation, the person can only raise it. */
export function tuned(model: ModelOrReason, policy: Governed, site?: string): ModelOrReason {
  if (typeof model === "string") return model;
  const { sensitivity = "normal", locks } = policy;
  const leniency = locks?.sensitivity
    ? LENIENCY[locks.sensitivity]
    : Math.max(locks ? 0 : -Infinity, LENIENCY[sensitivity]);
  const actsOn = (id: string): boolean => atLeast(actionFor(policy, findRule(id)!, "untrusted", site), "redact");
  return { ...model, read: (passages, options) => model.read(passages, { ...options, leniency, actsOn }) };
}

/** What the lists of the person and of their organisation find. */
export const listedMatches = (text: string, policy: Governed): Match[] => [
  ...customMatches(text, policy.locks ?? {}).map((match) => ({ ...match, locked: true }) as const),
  ...customMatches(text, policy),
];

export function findingsOf(
  { matches, decisions }: Examination,
  input: ScanInput,
  policy: Governed,
  site?: string,
): Finding[] {
  const text = input.text.slice(0, MAX_TEXT_LENGTH);
  const all = [
    ...matches,
    ...unseenMatches(input, matches),
    ...misreadMatches(input, matches),
    ...listedMatches(text, policy),
    ...markingMatches(text, policy),
    ...workMatches(text, matches, policy, site),
  ];
  const relevant = input.origin === "reply" ? inReply({ ...input, text }, all, policy.own ?? [], decisions) : all;
  return judge(relevant, input, policy, site, decisions).map((finding) => {
    const quote = isValue(finding) ? quoteFor(text, finding) : undefined;
    return quote ? { ...finding, quote } : finding;
  });
}

/** The text with a placeholder for each value at `redact` or stronger. */
export function redactedBy(findings: readonly Finding[], text: string, hidden?: Hidden): string {
  return applyEdits(text, hidingEdits(text, findings, hidden));
}

/** The verdict, with the reason for everything that was merged, dropped or made public on the way. */
export async function explain(
  input: ScanInput,
  model: ModelOrReason,
  policy: Governed,
  site?: string,
  earlier: { known?: Known[]; hidden?: Hidden } = {},
): Promise<Verdict & { decisions: Decision[] }> {
  const examination = await examine(input, tuned(model, policy, site), undefined, earlier.known);
  const findings = findingsOf(examination, input, policy, site);
  return {
    action: strongest(findings),
    findings,
    redacted: redactedBy(findings, input.text, earlier.hidden),
    unchecked: examination.unchecked,
    decisions: examination.decisions.all,
  };
}

export async function scan(...args: Parameters<typeof explain>): Promise<Verdict> {
  const { action, findings, redacted, unchecked } = await explain(...args);
  return { action, findings, redacted, unchecked };
}
