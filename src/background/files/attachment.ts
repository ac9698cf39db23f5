import { atLeast, isValue } from "../../engine/actions";
import { actionFor } from "../../engine/policy/resolve";
import { uncheckedFile, upload } from "../../engine/rules/limit/files";
import type { Action, Known, RuleInfo } from "../../engine/types";
import type { Work } from "../../engine/work";
import type { Extract } from "../../files/extract";
import { describeGap, isLimit, type Cause } from "../../files/gaps";
import { HEAD_BYTES, sniff } from "../../files/sniff";
import { t } from "../../i18n";
import type { FileCheck, FileChoice, Outcome, Report, Retouch } from "../../protocol/records";
import { Stalled } from "../../worker/jobs";
import { checkFor, type Checked } from "../checking/check";
import { getModel } from "../checking/model";
import type { Tab } from "../messages/sender";
import { inWorker } from "../checking/worker";
import { isPassage, takenOut } from "./choices";
import { columnsToOffer, copyKind, pagesOf, summarise } from "./summary";

/** The share of the progress bar that reading gets, which is slow where there may be pictures. */
const READING = { text: 0.2, other: 0.75 };
const MOST_REASONS = 3;
const MOST_LOGGED = 30;
const LONGEST_SOURCE = 300_000;

export interface Examined extends Checked {
  extract: Extract;
  /** What the policy says of the file as a whole. */
  rulings: { rule: RuleInfo; action: Exclude<Action, "off">; reason: string }[];
  unread: FileCheck["unread"];
}

async function examinedAs(extract: Extract, checked: Checked, tab: Tab): Promise<Examined> {
  const { gaps } = extract;
  const policy = await tab.policy();
  const action = (rule: RuleInfo): Action => actionFor(policy, rule, "untrusted", tab.site);
  const reasons = [
    ...gaps.map(describeGap),
    ...checked.unchecked.flatMap(({ what, reason }) => (what === "script" ? [] : [reason])),
  ];
  // Under an organisation, the person cannot settle it for good.
  const isMedia = !policy.locks && gaps.filter(({ cause }) => cause === "media").length === reasons.length;
  let onUnread = action(uncheckedFile);
  // Past a limit, the choice is always the person's.
  if (gaps.some(isLimit) && !atLeast(onUnread, "warn")) onUnread = "warn";
  if (onUnread === "warn" && isMedia && (await tab.settings()).sendsMedia) onUnread = "log";
  const more = reasons.length > MOST_REASONS ? " …" : "";
  const all = [
    { rule: upload, action: action(upload), reason: t(upload.reason) },
    { rule: uncheckedFile, action: onUnread, reason: reasons.slice(0, MOST_REASONS).join(" ") + more },
  ];
  const rulings = all.flatMap(({ action, ...ruling }) =>
    action !== "off" && ruling.reason ? [{ ...ruling, action }] : [],
  );
  return { ...checked, extract, rulings, unread: reasons.length ? (isMedia ? "media" : "some") : undefined };
}

const nothingRead = (cause?: Cause): Extract => ({
  text: "",
  sections: [],
  unseen: [],
  gaps: cause ? [{ cause }] : [],
});

/** The answer for a file that need not be read. */
export const examineUnread = (cause: Cause | undefined, tab: Tab): Promise<Examined> =>
  examinedAs(nothingRead(cause), { matches: [], findings: [], unchecked: [] }, tab);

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
    if (error instanceof Stalled) return nothingRead("time");
    throw error;
  });
  const { text, unseen, pictured } = extract;
  const checked = await checkFor(tab, { text, unseen, pictured, origin: "file" }, part(reading, 1 - reading), known);
  return examinedAs(extract, checked, tab);
}

export function fileCheckOf({ extract, findings, rulings, unread }: Examined): FileCheck {
  const { text, format } = extract;
  // The assistant sees more in a picture than its text.
  const isKnown = text.length <= LONGEST_SOURCE && format !== "image" && !unread;
  const isRefused = rulings.some(({ action }) => action === "block");
  const copy = isRefused ? "none" : copyKind(extract, findings);
  const whole = rulings.map(({ rule, action, reason }) => ({
    ...{ title: t(rule.title), reason, action },
    ...{ count: 1, isValue: false, hidden: false, places: [], morePlaces: false },
  }));
  return {
    groups: [...summarise(extract, findings), ...whole],
    copy,
    pages: copy === "same" ? pagesOf(extract, findings) : undefined,
    columns: copy === "none" ? undefined : columnsToOffer(extract),
    unread,
    source: isKnown ? text : undefined,
    injected: findings.some((finding) => isPassage(finding) && finding.action !== "log"),
  };
}

/** What the log is told: the first few findings of each rule. */
export function reportOf(
  id: string,
  { extract, findings, rulings }: Examined,
  choice: FileChoice,
  retouch?: Retouch,
): Report {
  const gone = new Set(takenOut(extract.text, findings, retouch).map(({ rule, start }) => `${rule} ${start}`));
  const outcome = (changed: Outcome): Outcome => (choice === "out" ? "held" : choice === "copy" ? changed : "kept");
  const byRule = [...Map.groupBy(findings, ({ rule }) => rule).values()];
  const some = byRule.flatMap((group) => group.slice(0, Math.ceil(MOST_LOGGED / byRule.length)));
  const rows = some.map((finding) => {
    const { rule, action, start, end, locked } = finding;
    const changed = !gone.has(`${rule} ${start}`) ? "kept" : isValue(finding) ? "hidden" : "removed";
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
