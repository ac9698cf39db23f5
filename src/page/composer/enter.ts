import { until } from "../dom/timing";
import { readEditor, type Editor } from "./editor";

export type EnterEffect = "sends" | "breaks";

const WATCH_MS = 200;

// No attribute tells whether Enter sends or starts a new line: it depends on the window's width and on the person's
// settings. So it is learned by watching, and forgotten when the width changes.
const learned = new WeakMap<Editor, { effect: EnterEffect; width: number; time: number }>();
let doubtedAt = 0;

/** The person may be changing that setting. A wrong "breaks" costs a key press, but a wrong "sends" would send. */
export function forgetEnterSends(): void {
  doubtedAt = performance.now();
}

export function knownEnterEffect(editor: Editor): EnterEffect | undefined {
  const known = learned.get(editor);
  return known?.width === innerWidth && (known.effect === "breaks" || known.time > doubtedAt)
    ? known.effect
    : undefined;
}

export const learnEnterEffect = (editor: Editor, effect: EnterEffect): void =>
  void learned.set(editor, { effect, width: innerWidth, time: performance.now() });

const lines = (text: string): number => text.split("\n").length;

/** Watches what becomes of `before` once the site has had the key or click. Nothing, if it is busy or slow. */
export async function watchEffect(editor: Editor, before: string, ms = WATCH_MS): Promise<EnterEffect | undefined> {
  const effect = (): EnterEffect | undefined => {
    const now = editor.isConnected ? readEditor(editor) : "";
    if (!now.trim()) return "sends";
    if (lines(now) > lines(before)) return "breaks";
    return now.length < before.length / 2 ? "sends" : undefined;
  };
  await until(() => effect() !== undefined, ms);
  return effect();
}
