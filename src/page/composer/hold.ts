import { ownPlaceholders } from "../../engine/placeholders";
import { messageOf } from "../../engine/validate";
import type { Check, Outcome } from "../../protocol/records";
import { editsOf, itemsOf, loggedFindings, type Item } from "../items";
import type { Overlay } from "../overlay/overlay";
import type { Decision } from "../overlay/review";
import { hiddenNotice } from "../overlay/wording";
import type { Reporter } from "../reporter";
import { ask, ignoreFailure } from "../service";
import type { PageState } from "../state";
import { newId, sleep } from "../timing";
import type { Draft, Drafts } from "./draft";
import { linksTo, selectionIn } from "./editor";
import { breakLine, knownEnterEffect, learnEnterEffect } from "./enter";
import type { HeldKeys } from "./held-keys";
import type { Locator } from "./locate";
import { resume } from "./resume";
import { rewrite, undoRewrite } from "./rewrite";
import { isPlainEnter, type Trigger } from "./trigger";

export interface GateParts {
  state: PageState;
  locator: Locator;
  drafts: Drafts;
  overlay: Overlay;
  reporter: Reporter;
}

export interface Hold {
  phase: "checking" | "reviewing" | "editing" | "resuming";
  trigger: Trigger;
  draft: Draft;
  keys: HeldKeys;
  /** Reasons for an incomplete check that the person has accepted in this tab. */
  accepted: Set<string>;
  /** Lets the draft's present text through the gate. */
  release: () => void;
}

/** Keys that follow Enter this closely belong to the next message. After that, they are more of this one. */
const QUICK_CHECK_MS = 300;
const TYPING_PAUSE_MS = 500;
const WATCH_DRAFT_MS = 100;

/** Keeps the vault from later giving out a placeholder that the person has already used for something else. */
export function noteOwnPlaceholders(text: string): void {
  const taken = ownPlaceholders(text);
  if (taken.length) ignoreFailure(ask("vault.issue", { values: [], taken }));
}

async function issuePlaceholders(text: string, items: Item[]): Promise<void> {
  const valued = items.filter(({ kind }) => kind === "value");
  if (valued.length === 0) return noteOwnPlaceholders(text);
  const values = valued.map(({ finding, text: value }) => ({ rule: finding.rule, value }));
  const taken = ownPlaceholders(
    text,
    valued.flatMap(({ spans }) => spans),
  );
  const placeholders = await ask("vault.issue", { values, taken });
  valued.forEach((item, index) => (item.placeholder = placeholders[index]));
}

interface Checked extends Check {
  items: Item[];
  /** Why there is no check at all. */
  failure?: string;
}

const needsReview = ({ items, unchecked, failure }: Checked, { accepted }: Hold): boolean =>
  failure !== undefined ||
  items.some(({ finding, kind }) => finding.action !== "redact" || kind === "remark") ||
  unchecked.some(({ reason }) => !accepted.has(reason));

/** Checks until the result is for the text that is in the editor now. */
async function checkLatest(hold: Hold, { state }: GateParts): Promise<Checked> {
  const { draft, keys } = hold;
  for (;;) {
    const [stamp, text] = [draft.stamp(), draft.text];
    let checked: Checked;
    try {
      const check = await draft.check();
      // A first send can be held before this tab has learned that Chaperone is off here.
      checked = state.active()
        ? { ...check, items: itemsOf(text, check.findings) }
        : { findings: [], unchecked: [], items: [] };
      if (draft.stamp() === stamp) await issuePlaceholders(text, checked.items);
    } catch (error) {
      checked = { findings: [], unchecked: [], items: [], failure: messageOf(error) };
    }
    if (needsReview(checked, hold)) keys.release();
    if (draft.stamp() === stamp || checked.failure !== undefined) return checked;
    // Half a value matches no rule, so the person gets to finish typing.
    for (let seen = text; seen !== draft.sync(); await sleep(TYPING_PAUSE_MS)) seen = draft.text;
  }
}

async function checkWithNotice(hold: Hold, parts: GateParts): Promise<Checked | undefined> {
  const { draft, keys } = hold;
  keys.hold(draft);
  const checking = checkLatest(hold, parts);
  const quick = await Promise.race([checking, sleep(QUICK_CHECK_MS)]);
  if (quick) return quick;
  keys.release();
  const notice = parts.overlay.showProgress(draft.editor, "Checking your message…");
  return Promise.race([checking, notice.cancelled]).finally(notice.close);
}

/** Shows the panel until the person decides, or edits the draft instead. */
async function review(hold: Hold, checked: Checked, { overlay }: GateParts): Promise<Decision> {
  const { draft, trigger } = hold;
  const text = draft.sync();
  const panel = overlay.review(draft.editor, {
    ...checked,
    text,
    offerNewLine: isPlainEnter(trigger) && knownEnterEffect(draft.editor) === undefined,
  });
  const stamp = draft.stamp();
  const stale = (): boolean => !draft.editor.isConnected || draft.stamp() !== stamp;
  const watch = setInterval(() => stale() && panel.close(), WATCH_DRAFT_MS);
  const decision = await panel.decided.finally(() => clearInterval(watch));
  return stale() ? "cancel" : decision;
}

function rememberChoices(items: Item[]): Promise<unknown> {
  const made = items.filter(({ always }) => always);
  const choices = made.map(({ finding, text, choice }) => ({ rule: finding.rule, value: text, choice }));
  return made.length ? ask("choices.remember", choices) : Promise.resolve();
}

/** Carries one held send from its check to the site, or back to the person. */
export async function holdSend(hold: Hold, parts: GateParts): Promise<void> {
  const { draft, trigger, keys } = hold;
  const { editor } = draft;
  const { overlay, reporter, locator } = parts;
  const path = location.pathname;

  const checked = await checkWithNotice(hold, parts);
  if (!checked || !draft.sync().trim()) return;
  const { items, findings } = checked;
  const { text } = draft;
  const id = newId();
  const report = (outcome?: Outcome): void =>
    reporter.report({ id, direction: "sent", text, findings: loggedFindings(text, findings, items, outcome) });
  if (!editor.isConnected || location.pathname !== path) {
    return overlay.showProblem(editor, "The page changed while your message was being checked.", text);
  }

  let decision: Decision | undefined;
  if (needsReview(checked, hold)) {
    hold.phase = "reviewing";
    if (items.length) report("held");
    decision = await review(hold, checked, parts);
    if (decision === "cancel") return;
    if (decision === "new-line") {
      learnEnterEffect(editor, "breaks");
      return breakLine(editor);
    }
    for (const { what, reason } of checked.unchecked) if (what === "model") hold.accepted.add(reason);
  }

  hold.phase = "editing";
  keys.hold(draft);
  const remembered = await rememberChoices(items).then(
    () => true,
    () => false,
  );
  const edits = editsOf(items);
  const hidden = items.filter(({ choice, kind }) => choice === "hide" && kind === "value").map((item) => item.text);
  if (draft.sync() !== text || !(await rewrite(draft, edits)) || linksTo(editor, hidden)) {
    report("held");
    return overlay.showProblem(editor, "Chaperone could not take the flagged text out. Please edit it by hand.", text);
  }
  if (decision === "edit") return;

  hold.phase = "resuming";
  const [edited, caret] = [draft.sync(), selectionIn(editor).start];
  const resumed = await resume(trigger, { locator, mustSend: decision === "send", release: hold.release });
  if (resumed === "new-line") return undoRewrite(draft, text, edits, edited, caret);
  report();
  if (resumed === "stuck") overlay.showNotice(editor, "Your message is checked and ready. Press Send again.");
  else if (!remembered) overlay.showNotice(editor, "Sent, but your “always” choice could not be saved.");
  else if (edits.length) overlay.showNotice(editor, hiddenNotice(items));
}
