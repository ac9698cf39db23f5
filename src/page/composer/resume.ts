import { until } from "../timing";
import { readEditor, typeInto, type Editor } from "./editor";
import { knownEnterEffect, learnEnterEffect, watchEffect } from "./enter";
import { breakLine, pressEnter } from "./keys";
import type { Locator } from "./locate";
import { isPlainEnter, type Trigger } from "./trigger";

/** `handed-over`: the site has the send. `new-line`: Enter starts a line here. `stuck`: there was nothing to press. */
export type Resumed = "handed-over" | "new-line" | "stuck";

export interface Resuming {
  locator: Locator;
  /** The person has pressed a button that says Send. */
  mustSend: boolean;
  /** Lets the editor's present text through the gate. */
  release: () => void;
}

/** A send control can stay disabled for a moment after an edit. */
const ENABLE_MS = 1500;

const usable = (control: HTMLElement | null | undefined): control is HTMLElement =>
  !!control?.isConnected && !control.matches(':disabled, [aria-disabled="true"]');

async function clickSend(editor: Editor, locator: Locator, pressed?: HTMLElement): Promise<Resumed> {
  const text = readEditor(editor);
  // The site may have re-rendered the control, or turned it into Stop.
  const find = (): HTMLElement | undefined =>
    usable(pressed) && locator.sendControlAt(pressed) ? pressed : locator.sendControls(editor).find(usable);
  await until(() => find() !== undefined, ENABLE_MS);
  const control = find();
  if (!control || readEditor(editor) !== text) return "stuck";
  control.click();
  await watchEffect(editor, text);
  return "handed-over";
}

async function submit(editor: Editor, form: HTMLFormElement, submitter: HTMLElement | null): Promise<Resumed> {
  if (!form.isConnected) return "stuck";
  const text = readEditor(editor);
  form.requestSubmit(usable(submitter) ? submitter : null);
  await watchEffect(editor, text);
  return "handed-over";
}

async function replayEnter(
  trigger: Trigger & { kind: "enter" },
  { locator, mustSend, release }: Resuming,
): Promise<Resumed> {
  const { editor, modifiers } = trigger;
  const text = readEditor(editor);
  const plain = isPlainEnter(trigger);
  const taken = pressEnter(editor, modifiers);
  const effect = await watchEffect(editor, text);
  if (effect === "sends" && plain) learnEnterEffect(editor, "sends");
  // A site that took the key may yet send, so pressing anything else could send twice.
  if (effect === "sends" || (taken && !effect)) return "handed-over";

  // Some sites ignore a key that the person did not press, where the real one would have sent.
  const wouldSend = editor instanceof HTMLInputElement || (plain && knownEnterEffect(editor) === "sends");
  // The browser submits a one-line field's form only for a real key.
  if (editor instanceof HTMLInputElement && editor.form) return submit(editor, editor.form, null);
  if (mustSend || wouldSend) {
    if (effect === "breaks") typeInto(editor, "");
    const restored = await until(() => readEditor(editor) === text, ENABLE_MS);
    if (!restored) return "stuck";
    release();
    return clickSend(editor, locator);
  }
  if (plain) learnEnterEffect(editor, "breaks");
  // The browser does nothing by itself for a replayed key.
  if (plain && !effect) breakLine(editor);
  return "new-line";
}

/** Resumes a held send the way it began. */
export async function resume(trigger: Trigger, resuming: Resuming): Promise<Resumed> {
  const { editor } = trigger;
  resuming.release();
  if (trigger.kind === "enter") return replayEnter(trigger, resuming);
  if (trigger.kind === "click") return clickSend(editor, resuming.locator, trigger.control);
  if (trigger.kind === "submit") return submit(editor, trigger.form, trigger.submitter);
  // That the control sends on a click is only a guess, so the person is told if the draft is still there.
  if (trigger.control) await clickSend(editor, resuming.locator, trigger.control);
  return editor.isConnected && readEditor(editor).trim() ? "stuck" : "handed-over";
}
