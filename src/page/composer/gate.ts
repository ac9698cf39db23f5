import type { Check } from "../../protocol/records";
import { isQuiet, noteOwnPlaceholders } from "../review/assessment";
import { loggedFindings } from "../review/items";
import { onRoot } from "../dom/roots";
import { swallow, targetOf } from "../dom/selectors";
import { newId, sleep } from "../dom/timing";
import type { Draft } from "./draft";
import { forgetEnterSends, knownEnterEffect, learnEnterEffect, watchEffect } from "./enter";
import { holdSend, type Hold } from "./hold";
import type { Instructions } from "./instructions";
import { breakLine } from "./keys";
import type { GateParts } from "./parts";
import { holdPaste, pasteOf } from "./paste";
import type { Snapshot } from "./snapshot";
import { isPlainEnter, triggerOf, type Trigger } from "./trigger";

export interface Gate {
  busy(): boolean;
  /** Whether a send of this draft is held now, or has been since that time. */
  hasHeld(draft: Draft, since: number): boolean;
  /** The text of a send that is held, and has not been handed to the site. */
  unsent(): string | undefined;
  /** Holds a send that did not come as an event. */
  hold(trigger: Trigger): Promise<void>;
}

/*
 * The gate is idle, or it holds one paste, or it holds one send:
 *
 *   idle → checking → (reviewing) → editing → resuming → idle
 *
 * Any phase can fall back to idle, with the draft in the editor. Invariants:
 *
 * 1. A send event reaches the site only if the draft is released: that exact text, under the present policy, was
 *    checked and found quiet, or is what the policy and the person made of it.
 * 2. While a send is held, every further one is swallowed, so nothing is sent twice. If the hold only edits, one waits.
 * 3. A hold resumes at most once, and only after the editor reads back as intended.
 * 4. The editor is changed only after the values that leave it are in the vault.
 * 5. A send that follows a held paste waits for it, so a message never goes without its paste.
 * 6. While files are held, a send is swallowed: the site has yet to upload them.
 * 7. A send waits for the question about a system prompt, which would go with it.
 * 8. An edit lands whole, or the draft is put back whole.
 */
export function startGate(
  parts: GateParts,
  attachments: { busy(): boolean },
  instructions: Instructions,
  signal: AbortSignal,
): Gate {
  const { state, locator, drafts, overlay, reporter, keys } = parts;
  let held: Hold | undefined;
  let pasting: { done: Promise<unknown>; next?: Trigger } | undefined;
  const heldUntil = new WeakMap<Draft, number>();
  let enterSwallowed = false;

  /** One that has closed cannot be edited, and is left to the wire. */
  const openInstructions = (): Snapshot[] => instructions.unsettled().filter(({ draft }) => draft?.editor.isConnected);

  /** Its text may be a search, and so is neither counted as a message nor held to a limit. */
  const isUnsure = ({ editor }: Trigger): boolean => locator.roleOf(editor) === "unsure";

  async function afterPass(trigger: Trigger, text: string, check: Check, message: string): Promise<void> {
    await sleep(0);
    if (isPlainEnter(trigger)) {
      const effect = await watchEffect(trigger.editor, text);
      if (effect) learnEnterEffect(trigger.editor, effect);
      if (effect === "breaks") return;
    }
    noteOwnPlaceholders(text);
    if (isUnsure(trigger)) return;
    reporter.report({
      id: newId(),
      message,
      direction: "sent",
      text,
      findings: loggedFindings({ ...check, text, items: [] }),
    });
  }

  async function hold(trigger: Trigger): Promise<void> {
    if (isPlainEnter(trigger) && knownEnterEffect(trigger.editor) === "breaks") return breakLine(trigger.editor);
    held = {
      phase: "checking",
      trigger,
      draft: drafts.of(trigger.editor),
      isUnsure: isUnsure(trigger),
    };
    try {
      const unsettled = openInstructions();
      if (unsettled.length === 0 || (await instructions.settle(unsettled, true))) await holdSend(held, parts);
    } finally {
      heldUntil.set(held.draft, Date.now());
      const next = held.later?.send;
      held = undefined;
      keys.release();
      if (next) void hold(next);
    }
  }

  function stop(event: Event): void {
    swallow(event);
    enterSwallowed ||= event.type === "keydown";
  }

  function onSendEvent(event: Event): void {
    const trigger = state.active() ? triggerOf(event, locator) : undefined;
    if (!trigger) return;
    locator.noteSend();
    const draft = drafts.of(trigger.editor);
    const snapshot = draft.now();

    if (attachments.busy()) {
      overlay.focusPanel();
      return stop(event);
    }
    if (pasting) {
      pasting.next ??= trigger;
      return stop(event);
    }
    if (held) {
      // One send can be a key, then a click and a submit that the site derives from it.
      const derived = !event.isTrusted || event.type === "submit";
      if (held.phase === "resuming" && derived && snapshot.isReleased()) return;
      if (held.later && !derived) held.later.send ??= trigger;
      if (held.phase === "reviewing" || openInstructions().length) overlay.focusPanel();
      return stop(event);
    }
    if (snapshot.isReleased() || !snapshot.text.trim()) return;

    const check = snapshot.ready();
    if (check && isQuiet(check) && !state.now().limited && openInstructions().length === 0) {
      draft.release();
      return void afterPass(trigger, snapshot.text, check, draft.message);
    }
    stop(event);
    void hold(trigger);
  }

  function onPaste(event: ClipboardEvent | DragEvent): void {
    // A paste made by a script is our own replay.
    const paste =
      state.active() && (event.isTrusted || event.type === "drop")
        ? pasteOf(event, parts, pasting !== undefined)
        : undefined;
    if (!paste) return;
    swallow(event);
    const done = (pasting?.done ?? Promise.resolve()).then(() => holdPaste(paste, parts));
    const mine = { ...pasting, done };
    pasting = mine;
    void done.then((unasked) => {
      if (pasting !== mine) return;
      pasting = undefined;
      keys.release();
      if (unasked && mine.next && !held) void hold(mine.next);
    });
  }

  const listen = { capture: true, signal };
  addEventListener("keydown", (event) => keys.take(event), listen);
  for (const type of ["keydown", "click", "submit"]) addEventListener(type, onSendEvent, listen);
  // A form's submit does not leave its shadow root.
  onRoot((root) => root !== document && root.addEventListener("submit", onSendEvent, listen));
  for (const type of ["paste", "drop"] as const) addEventListener(type, onPaste, listen);
  addEventListener("pointerdown", (event) => !locator.editorAt(targetOf(event)) && !held && forgetEnterSends(), listen);
  addEventListener(
    "keyup",
    (event) => {
      // Some sites send when the key comes up.
      if (!enterSwallowed || !event.isTrusted || event.key !== "Enter") return;
      enterSwallowed = false;
      swallow(event);
    },
    listen,
  );
  return {
    hold,
    busy: () => held !== undefined || pasting !== undefined,
    hasHeld: (draft, since) => held?.draft === draft || (heldUntil.get(draft) ?? 0) >= since,
    unsent: () => (held?.phase === "resuming" ? undefined : held?.draft.now().text),
  };
}
