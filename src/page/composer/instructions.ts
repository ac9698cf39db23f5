import { t } from "../../i18n";
import { assess, isQuiet, rememberAnswer, rememberFalseAlarms } from "../review/assessment";
import { fieldAt } from "../fields/field";
import { editsOf, hiddenValues, loggedFindings, placeholdersOf } from "../review/items";
import { reviewPanel } from "../overlay/review";
import { changedNotice } from "../overlay/wording";
import { withProgress } from "../review/progress";
import { targetOf } from "../dom/selectors";
import { newId } from "../dom/timing";
import type { Draft } from "./draft";
import { messageAt, type GateParts } from "./parts";
import { rewrite } from "./rewrite";
import type { Snapshot } from "./snapshot";

/**
 * The fields that feed the assistant without being a message, such as a system prompt. Typing in one is never held.
 * The person is asked once about what they wrote: when they leave the field, or before anything carries it away.
 */
export interface Instructions {
  /** The texts that are neither known to be clean nor answered for, also of fields that have since closed. */
  unsettled(): Snapshot[];
  /** Asks about them, or joins the question that is open. False if the person gave no answer. */
  settle(snapshots: Snapshot[], takesFocus: boolean): Promise<boolean>;
  /** Waits for the next question to end, without raising it. */
  nextSettled(): Promise<unknown>;
}

export function guardInstructions(parts: GateParts, signal: AbortSignal): Instructions {
  const { state, locator, drafts, overlay, reporter, sent } = parts;
  const written = new Map<Draft, Snapshot>();
  let asking: Promise<boolean> | undefined;
  let next = Promise.withResolvers<void>();

  function announce(): void {
    next.resolve();
    next = Promise.withResolvers();
  }

  function unsettled(): Snapshot[] {
    for (const draft of written.keys()) if (draft.editor.isConnected) written.set(draft, draft.now());
    return [...written.values()].filter((snapshot) => {
      const check = snapshot.ready();
      return state.active() && snapshot.text.trim() && !snapshot.isReleased() && !(check && isQuiet(check));
    });
  }

  async function askAbout(snapshot: Snapshot, takesFocus: boolean): Promise<boolean> {
    const draft = drafts.ofInstructions(snapshot.draft!.editor);
    const { editor } = draft;
    const checking = assess(snapshot.text, snapshot.check(), () => state.active(), sent);
    const assessment = await withProgress(checking, overlay, editor, t("Checking what you wrote…"));
    if (!assessment) return false;
    const { text, items, failure } = assessment;
    if (failure === undefined && isQuiet(assessment)) return true;

    const review = { ...assessment, moment: "field", offerNewLine: false, governed: state.now().governed } as const;
    const question = overlay.ask(editor, reviewPanel(review));
    if (takesFocus) overlay.focusPanel();
    editor.addEventListener("input", question.close);
    const decision = await question.decided;
    editor.removeEventListener("input", question.close);
    if (decision === "cancel") {
      rememberFalseAlarms(assessment);
      return false;
    }

    await rememberAnswer(assessment);
    const edits = editsOf(items);
    const focused = document.activeElement;
    if (edits.length && (draft.now().text !== text || !(await rewrite(draft, edits, hiddenValues(items))))) {
      overlay.showNotice(editor, t("Chaperone could not change that field. Please open it and edit it by hand."));
      return false;
    }
    const message = messageAt(editor, parts);
    reporter.report({ id: newId(), message, direction: "sent", text, findings: loggedFindings(assessment) });
    sent.noteStanding(placeholdersOf(items));
    const answered = edits.length ? draft.now() : snapshot;
    // After a block is lifted, the rest may still hold a question.
    if (decision === "send") {
      answered.release();
      drafts.noteReleased(answered.text);
      draft.keepWritten(answered.text);
    }
    if (edits.length) {
      // Many sites take a field's text only when it loses the focus.
      editor.blur();
      if (focused instanceof HTMLElement && focused !== editor) focused.focus({ preventScroll: true });
      overlay.showNotice(editor, changedNotice(items, "saving"));
    }
    return decision === "send" || askAbout(answered, takesFocus);
  }

  async function askAll(snapshots: Snapshot[], takesFocus: boolean): Promise<boolean> {
    try {
      for (const snapshot of snapshots) if (!(await askAbout(snapshot, takesFocus))) return false;
      return true;
    } finally {
      asking = undefined;
      announce();
    }
  }

  function settle(snapshots: Snapshot[], takesFocus: boolean): Promise<boolean> {
    if (snapshots.length === 0) return Promise.resolve(true);
    if (asking && takesFocus) overlay.focusPanel();
    asking ??= askAll(snapshots, takesFocus);
    return asking;
  }

  function draftAt(event: Event): Draft | undefined {
    const field = state.active() && fieldAt(targetOf(event));
    return field && locator.roleOf(field) === "instructions" ? drafts.ofInstructions(field) : undefined;
  }

  function onWrite(event: Event): void {
    const draft = draftAt(event);
    if (draft) written.set(draft, draft.now());
  }

  function onLeave(event: Event): void {
    const draft = draftAt(event);
    // Going to another window is not leaving the field.
    if (!draft || !written.has(draft) || draft.editor === document.activeElement) return;
    const left = unsettled().filter((snapshot) => snapshot.draft === draft);
    if (left.length) void settle(left, false);
    else if (!asking) announce();
  }

  const listen = { capture: true, signal };
  for (const type of ["beforeinput", "input", "paste", "drop"]) addEventListener(type, onWrite, listen);
  addEventListener("focusout", onLeave, listen);
  return { unsettled, settle, nextSettled: () => next.promise };
}
