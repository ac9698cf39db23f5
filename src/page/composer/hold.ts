import { t } from "../../i18n";
import type { Outcome, Report } from "../../protocol/records";
import { assess, needsReview, rememberAnswer, rememberFalseAlarms, type Assessment } from "../review/assessment";
import { editsOf, hiddenValues, loggedFindings, placeholdersOf } from "../review/items";
import { reviewPanel, type Decision } from "../overlay/review";
import { ask, ignoreFailure } from "../connection/service";
import { tellChanged } from "../review/changed";
import { waitingReport } from "../review/previews";
import { withProgress } from "../review/progress";
import { newId, sleep } from "../dom/timing";
import type { Draft } from "./draft";
import { selectionIn } from "./editor";
import { knownEnterEffect, learnEnterEffect } from "./enter";
import { breakLine } from "./keys";
import { takeFromLimits } from "./limits";
import type { GateParts } from "./parts";
import { resume } from "./resume";
import { rewrite, undoRewrite } from "./rewrite";
import { isPlainEnter, type Trigger } from "./trigger";

export interface Hold {
  phase: "checking" | "reviewing" | "editing" | "resuming";
  trigger: Trigger;
  draft: Draft;
  isUnsure: boolean;
  /** Set when the person has chosen an edit with no send. It takes a send that comes while the edit lands. */
  later?: { send?: Trigger };
}

const TYPING_PAUSE_MS = 500;
const WATCH_DRAFT_MS = 100;

export async function typingPause(draft: Draft, since = ""): Promise<void> {
  for (let seen = since; seen !== draft.now().text; await sleep(TYPING_PAUSE_MS)) seen = draft.now().text;
}

/**
 * A send that the wire stopped has visibly failed, so the person is always asked before it is tried again. Nor is a field
 * changed unasked if it may be no message box.
 */
const mustAsk = (assessment: Assessment, { trigger, isUnsure }: Hold): boolean =>
  needsReview(assessment) || ((trigger.kind === "wire" || isUnsure) && assessment.items.length > 0);

/** Checks until the result is for the text that is in the editor now. */
async function checkLatest(hold: Hold, { state, keys, sent }: GateParts, cancelled: AbortSignal): Promise<Assessment> {
  const { draft } = hold;
  for (;;) {
    const stamp = draft.stamp();
    const snapshot = draft.now();
    // A first send can be held before this tab has learned that Chaperone is off here.
    const wanted = (): boolean => state.active() && draft.stamp() === stamp && !cancelled.aborted;
    const assessment = await assess(snapshot.text, snapshot.check(), wanted, sent);
    // By now the keys may be a later hold's.
    if (cancelled.aborted) return assessment;
    if (mustAsk(assessment, hold)) keys.release();
    if (draft.stamp() === stamp) return assessment;
    // Half a value matches no rule, so the person gets to finish typing.
    await typingPause(draft, snapshot.text);
  }
}

/** Keys that follow Enter closely belong to the next message. Once the check is slow, they are more of this one. */
function checkWithNotice(hold: Hold, parts: GateParts): Promise<Assessment | undefined> {
  const { keys, overlay } = parts;
  const over = new AbortController();
  keys.hold(hold.draft);
  const checking = checkLatest(hold, parts, over.signal);
  return withProgress(checking, overlay, hold.draft.editor, t("Checking your message…"), () => keys.release()).finally(
    () => over.abort(),
  );
}

/** Shows the panel until the person decides, or edits the draft instead. */
async function review(
  { draft, trigger }: Hold,
  assessment: Assessment,
  { overlay, state }: GateParts,
): Promise<Decision> {
  const panel = overlay.ask(
    draft.editor,
    reviewPanel({
      ...assessment,
      moment: trigger.kind === "wire" ? "stopped" : "send",
      governed: state.now().governed,
      offerNewLine: isPlainEnter(trigger) && knownEnterEffect(draft.editor) === undefined,
    }),
  );
  // A site's upload of the draft is no reason to take the keyboard from someone who is typing.
  if (trigger.kind !== "wire" || trigger.deliberate) overlay.focusPanel();
  const stamp = draft.stamp();
  const watch = setInterval(() => draft.stamp() !== stamp && panel.close(), WATCH_DRAFT_MS);
  const decision = await panel.decided.finally(() => clearInterval(watch));
  return draft.stamp() === stamp ? decision : "cancel";
}

/** Carries one held send from its check to the site, or back to the person. */
export async function holdSend(hold: Hold, parts: GateParts): Promise<void> {
  const { draft, trigger } = hold;
  const { editor } = draft;
  const { overlay, reporter, locator, keys } = parts;
  const path = location.pathname;
  const original = draft.now().text;

  const assessment = await checkWithNotice(hold, parts);
  if (!assessment) return;
  const { text, items } = assessment;
  if (!editor.isConnected || location.pathname !== path) {
    return overlay.showProblem(editor, t("The page changed while your message was being checked."), text || original);
  }
  if (!text.trim()) return;
  // The log's entry for the block goes on to say what left.
  const id = assessment.approval?.id ?? newId();
  const { message } = draft;
  const report = (outcome?: Outcome, waits?: Report["waits"]): void =>
    reporter.report({ id, message, direction: "sent", text, findings: loggedFindings(assessment, outcome), waits });

  let decision: Decision | undefined;
  if (mustAsk(assessment, hold)) {
    hold.phase = "reviewing";
    const deciding = review(hold, assessment, parts);
    if (items.length) report("held", await waitingReport(assessment, parts.sent));
    decision = await deciding;
    if (decision === "cancel" || decision === "new-line") rememberFalseAlarms(assessment);
    if (decision === "cancel") return;
    if (decision === "new-line") {
      learnEnterEffect(editor, "breaks");
      return breakLine(editor);
    }
  } else if (trigger.kind === "wire") {
    return overlay.showNotice(editor, t("A request with an earlier version of your draft was stopped."));
  }

  hold.phase = "editing";
  if (decision === "edit") hold.later = {};
  keys.hold(draft);
  const refund =
    decision === "edit" || hold.isUnsure ? undefined : await takeFromLimits({ id, message, text }, editor, parts);
  if (refund === false) return;
  const remembered = await rememberAnswer(assessment);
  const edits = editsOf(items);
  if (draft.now().text !== text || !(await rewrite(draft, edits, hiddenValues(items)))) {
    report("held");
    refund?.();
    return overlay.showProblem(
      editor,
      t("Chaperone could not take the flagged text out. Please edit it by hand."),
      text,
    );
  }
  parts.sent.notePlaceholders(placeholdersOf(items));
  if (decision === "edit") return ignoreFailure(ask("review.withdraw", id));

  hold.phase = "resuming";
  const edited = draft.now().text;
  const caret = selectionIn(editor).start;
  const resumed = await resume(trigger, { locator, mustSend: decision === "send", release: () => draft.release() });
  if (resumed === "new-line") refund?.();
  if (resumed === "new-line") return undoRewrite(draft, text, edits, edited, caret);
  if (resumed === "stuck") {
    // An editor that is empty by now has sent its text after all.
    const isWaiting = draft.now().text.trim() !== "";
    report(isWaiting ? "held" : undefined);
    if (isWaiting) draft.now().onSent = report;
    return overlay.showNotice(editor, t("Your message is checked and ready. Send it again."));
  }
  if (!hold.isUnsure || assessment.findings.length > 0) report();
  if (!remembered) overlay.showNotice(editor, t("Sent, but your “always” choice could not be saved."));
  else if (edits.length) tellChanged(items, "sending", editor, overlay);
}
