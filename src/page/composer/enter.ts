import { until } from "../timing";
import { isTextarea, readEditor, type Editor } from "./editor";
import type { Modifiers } from "./trigger";

export type EnterEffect = "sends" | "breaks";

const WATCH_MS = 200;

// No attribute tells whether Enter sends or starts a new line: it depends on the window's width and on the person's
// settings. So it is learned by watching, and forgotten when the width changes.
const learned = new WeakMap<Editor, { effect: EnterEffect; width: number }>();

export function knownEnterEffect(editor: Editor): EnterEffect | undefined {
  const known = learned.get(editor);
  return known?.width === innerWidth ? known.effect : undefined;
}

export const learnEnterEffect = (editor: Editor, effect: EnterEffect): void =>
  void learned.set(editor, { effect, width: innerWidth });

const lines = (text: string): number => text.split("\n").length;

/** Watches what becomes of `before` once the site has had the key or click. Nothing, if it is busy or slow. */
export async function watchEffect(editor: Editor, before: string): Promise<EnterEffect | undefined> {
  const effect = (): EnterEffect | undefined => {
    const now = editor.isConnected ? readEditor(editor) : "";
    if (!now.trim()) return "sends";
    if (lines(now) > lines(before)) return "breaks";
    return now.length < before.length / 2 ? "sends" : undefined;
  };
  await until(() => effect() !== undefined, WATCH_MS);
  return effect();
}

/** Presses Enter as the page would hear it, and says whether the page took the key. */
export function pressEnter(editor: Editor, modifiers: Modifiers): boolean {
  const init = { key: "Enter", code: "Enter", keyCode: 13, which: 13, bubbles: true, cancelable: true, composed: true };
  const fire = (type: string): boolean => editor.dispatchEvent(new KeyboardEvent(type, { ...init, ...modifiers }));
  const untaken = fire("keydown") && fire("keypress");
  fire("keyup");
  return !untaken;
}

/** Starts a new line in a way that never sends. */
export function breakLine(editor: Editor): void {
  if (isTextarea(editor)) document.execCommand("insertText", false, "\n");
  else if (!pressEnter(editor, { shiftKey: true })) document.execCommand("insertLineBreak");
}
