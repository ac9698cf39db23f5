import { sleep, until } from "../dom/timing";
import { listen, ANSWER, QUESTION, type Answer, type Question } from "../wire/channel";
import { isField, readEditor, typeInto, type Editor } from "./editor";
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

/** An application that runs on its server empties the editor only when that has answered. */
const ANSWER_MS = 3000;

/** Does something, and says whether the wire carried this word at once. */
async function isHeard(type: string, action: () => void, word: Question | Answer): Promise<boolean> {
  const over = new AbortController();
  let heard = false;
  listen(type, (_, said) => (heard ||= said === word), over.signal);
  action();
  await sleep(0);
  over.abort();
  return heard;
}

const usable = (control: HTMLElement | null | undefined): control is HTMLElement =>
  !!control?.isConnected && !control.matches(':disabled, [aria-disabled="true"]');

async function clickSend(editor: Editor, locator: Locator, pressed?: HTMLElement, leaves = false): Promise<Resumed> {
  const text = readEditor(editor);
  // A real click takes the focus away first, and some sites read a field only then.
  const blurs = isField(editor) && (leaves || editor instanceof HTMLInputElement);
  if (blurs) {
    editor.blur();
    await sleep(0);
  }
  // The site may have re-rendered the control, or turned it into Stop.
  const find = (): HTMLElement | undefined =>
    usable(pressed) && locator.sendControlAt(pressed) ? pressed : locator.sendControls(editor).find(usable);
  await until(() => find() !== undefined, ENABLE_MS);
  const control = find();
  if (!control || readEditor(editor) !== text) return "stuck";
  control.click();
  if (blurs && document.activeElement === document.body) editor.focus({ preventScroll: true });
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
  let taken = false;
  const requested = await isHeard(QUESTION, () => (taken = pressEnter(editor, modifiers)), "route");
  const effect = await watchEffect(editor, text, requested && !taken ? ANSWER_MS : undefined);
  if (effect === "sends" && plain) learnEnterEffect(editor, "sends");
  // A site that took the key may yet send, so pressing anything else could send twice.
  if (effect === "sends" || ((taken || requested) && !effect)) return "handed-over";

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

async function resumeUnseen({ editor, control }: Trigger & { kind: "wire" }, resuming: Resuming): Promise<Resumed> {
  const text = readEditor(editor);
  // A socket message that was set aside may be the send itself, which must not be made twice.
  if (await isHeard(ANSWER, resuming.release, "pass")) await watchEffect(editor, text, ANSWER_MS);
  else if (control) await clickSend(editor, resuming.locator, control);
  // That the control sends on a click is only a guess, so the person is told if the draft is still there.
  return editor.isConnected && readEditor(editor).trim() ? "stuck" : "handed-over";
}

/** Resumes a held send the way it began. */
export async function resume(trigger: Trigger, resuming: Resuming): Promise<Resumed> {
  const { editor } = trigger;
  if (trigger.kind === "wire") return resumeUnseen(trigger, resuming);
  resuming.release();
  if (trigger.kind === "enter") return replayEnter(trigger, resuming);
  if (trigger.kind === "click") return clickSend(editor, resuming.locator, trigger.control, trigger.leftEditor);
  return submit(editor, trigger.form, trigger.submitter);
}
