import { atLeast, isValue } from "../../engine/actions";
import { toHide } from "../../engine/hiding";
import { ownPlaceholders } from "../../engine/placeholders";
import { actionFor } from "../../engine/policy/resolve";
import type { Governed } from "../../engine/policy/schema";
import { withQuotes } from "../../engine/quotes";
import { uncheckedFile, upload } from "../../engine/rules/limit/files";
import { mergeOverlaps } from "../../engine/spans";
import type { Action, Known, RuleInfo } from "../../engine/types";
import type { Work } from "../../engine/work";
import type { Copy } from "../../files/copy";
import type { Extract } from "../../files/extract";
import { describeGap, isLimit, type Cause } from "../../files/gaps";
import { HEAD_BYTES, sniff } from "../../files/sniff";
import { t } from "../../i18n";
import type { FileCheck, FileChoice, Outcome, Place, Report, Retouch } from "../../protocol/records";
import { Stalled } from "../../worker/jobs";
import { checkFor, type Checked } from "../checking/check";
import { getModel } from "../checking/model";
import type { Tab } from "../messages/sender";
import { issueIn } from "../vault/in-conversation";
import { inWorker } from "../checking/worker";
import { keptFindings, pictureOf } from "./marks";
import { copyKind, isPassage, summarise } from "./summary";

/** The share of the progress bar that reading gets, which is slow where there may be pictures. */
const READING = { text: 0.2, other: 0.75 };
const MOST_LOGGED = 30;
const LONGEST_SOURCE = 300_000;

export interface Examined extends Checked {
  extract: Extract;
  /** What the policy says of the file as a whole. */
  rulings: { rule: RuleInfo; action: Exclude<Action, "off">; reason: string }[];
}

function rulingsOn({ gaps }: Extract, { unchecked }: Checked, policy: Governed, site: string): Examined["rulings"] {
  const action = (rule: RuleInfo): Action => actionFor(policy, rule, "untrusted", site);
  const reasons = [
    ...gaps.map(describeGap),
    ...unchecked.flatMap(({ what, reason }) => (what === "script" ? [] : [reason])),
  ];
  // Past a limit, the choice is always the person's.
  const floor = gaps.some(isLimit) ? "warn" : "off";
  const rulings = [
    { rule: upload, action: action(upload), reason: t(upload.reason) },
    {
      rule: uncheckedFile,
      action: atLeast(action(uncheckedFile), floor) ? action(uncheckedFile) : floor,
      reason: reasons.slice(0, 3).join(" "),
    },
  ];
  return rulings.flatMap(({ action, ...ruling }) => (action !== "off" && ruling.reason ? [{ ...ruling, action }] : []));
}

const unread = (cause?: Cause): Extract => ({ text: "", sections: [], unseen: [], gaps: cause ? [{ cause }] : [] });

/** The answer for a file that need not be read. */
export function examineUnread(cause: Cause | undefined, policy: Governed, site: string): Examined {
  const extract = unread(cause);
  const checked = { matches: [], findings: [], unchecked: [] };
  return { ...checked, extract, rulings: rulingsOn(extract, checked, policy, site) };
}

export async function examineFile(
  file: Blob,
  tab: Tab,
  { signal, onProgress }: Work,
  known: Known[],
): Promise<Examined> {
  const part = (from: number, size: number): Work => ({
    signal,
    onProgress: (share) => onProgress?.(from + size * share),
  });
  const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const reading = sniff(head) === "text" ? READING.text : READING.other;
  // The model loads while the worker reads.
  void getModel();
  const extract = await inWorker("read", { file }, part(0, reading)).catch((error: unknown) => {
    if (error instanceof Stalled) return unread("time");
    throw error;
  });
  const { text, unseen, pictured } = extract;
  const checked = await checkFor(tab, { text, unseen, pictured, origin: "file" }, part(reading, 1 - reading), known);
  return { ...checked, extract, rulings: rulingsOn(extract, checked, await tab.policy(), tab.site) };
}

export function fileCheckOf({ extract, findings, rulings }: Examined): FileCheck {
  const { text, gaps } = extract;
  // The assistant sees more in a picture than its text.
  const isKnown = text.length <= LONGEST_SOURCE && !extract.picture && gaps.every(({ cause }) => cause === "pictures");
  const isRefused = rulings.some(({ action }) => action === "block");
  const whole = rulings.map(({ rule, action, reason }) => ({
    ...{ title: t(rule.title), reason, action },
    ...{ count: 1, isValue: false, hidden: false, places: [], morePlaces: false },
  }));
  return {
    groups: [...summarise(extract, findings), ...whole],
    copy: isRefused ? "none" : copyKind(extract, findings),
    picture: isRefused ? undefined : pictureOf(extract, findings),
    source: isKnown ? text : undefined,
    injected: findings.some((finding) => isPassage(finding) && finding.action !== "log"),
  };
}

/** The copy, with its values in the site's vault so that replies show them again. */
export async function copyOf(
  file: Blob,
  { extract: { text, transcripts }, findings: all }: Examined,
  { kept, drawn }: Retouch,
  tab: Tab,
  place: Place & { shown: string[] },
  work: Work,
): Promise<{ blob: Blob; savedAs?: Copy["savedAs"]; placeholders: string[] }> {
  const staying = keptFindings(all, kept);
  const findings = all.filter((finding) => !staying.includes(finding));
  const spans = mergeOverlaps(toHide(findings));
  const values = spans.map(({ rule, start, end }) => ({ rule, value: text.slice(start, end) }));
  const placeholders = await issueIn(tab, place, values, ownPlaceholders(text, spans));
  const hides = spans.map(({ start, end }, index) => ({ start, end, text: placeholders[index]! }));
  const cuts = findings.filter((finding) => isPassage(finding) && finding.action !== "log");
  const edits = mergeOverlaps([
    ...withQuotes(hides, spans),
    ...cuts.map(({ start, end }) => ({ start, end, text: "" })),
  ]);
  const { bytes, savedAs } = await inWorker("copy", { file, edits, transcripts, drawn }, work);
  return { blob: new Blob([bytes as Uint8Array<ArrayBuffer>]), savedAs, placeholders: [...new Set(placeholders)] };
}

/** What the log is told: the first few findings of each rule. */
export function reportOf(
  id: string,
  { extract, findings, rulings }: Examined,
  choice: FileChoice,
  kept: number[],
): Report {
  const staying = keptFindings(findings, kept);
  const outcome = (changed: Outcome): Outcome => (choice === "out" ? "held" : choice === "copy" ? changed : "kept");
  const byRule = [...Map.groupBy(findings, ({ rule }) => rule).values()];
  const some = byRule.flatMap((group) => group.slice(0, Math.ceil(MOST_LOGGED / byRule.length)));
  const rows = some.map((finding) => {
    const { rule, action, start, end, locked } = finding;
    const stays = action === "log" || staying.includes(finding);
    const changed = stays ? "kept" : isValue(finding) ? "hidden" : isPassage(finding) ? "removed" : "kept";
    return { rule, action, start, end, locked, outcome: outcome(changed) };
  });
  const whole = rulings.map(({ rule, action, reason }) => ({
    rule: rule.id,
    action,
    start: 0,
    end: 0,
    outcome: outcome("kept"),
    note: reason.replace(/[^.]*: /g, ""),
  }));
  return {
    id,
    direction: "sent",
    text: extract.text,
    findings: [...rows, ...whole].map((row) => ({ ...row, origin: "file" })),
  };
}
