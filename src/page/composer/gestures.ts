import { fieldAt, hasFocus } from "../fields/field";
import { closest } from "../dom/roots";
import { targetOf } from "../dom/selectors";

/** A click outside a field, or a key that may be a command. */
export interface Act {
  time: number;
  clicked?: Element;
}

/** What the person did last, which tells a request that they asked for from one that follows their typing. */
export interface Gestures {
  /** Nothing, if they have typed since. */
  act(): Act | undefined;
  /** The field that they changed last. */
  lastField(): HTMLElement | undefined;
  /** The same, if they have done nothing else since. */
  typingIn(): HTMLElement | undefined;
  /** The same, until they leave it or do something that may send. A shortcut or a new line is still writing. */
  writingIn(): HTMLElement | undefined;
  onAct(listener: () => void): void;
}

const isCommand = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean =>
  ctrlKey || metaKey || altKey || /^(?:Enter|Tab|F\d+)$/.test(key);

const maySend = ({ key, shiftKey, ctrlKey, metaKey, isComposing }: KeyboardEvent): boolean =>
  key === "Enter" && !isComposing ? !shiftKey || ctrlKey || metaKey : /^F\d+$/.test(key);

export function trackGestures(signal: AbortSignal): Gestures {
  let act: Act | undefined;
  let field: HTMLElement | undefined;
  let isWriting = false;
  const listeners: (() => void)[] = [];

  function onGesture(event: MouseEvent | KeyboardEvent): void {
    const target = targetOf(event);
    if (!event.isTrusted || closest(target, "chaperone-overlay")) return;
    const isKey = "key" in event;
    if (isKey ? !isCommand(event) : field && fieldAt(target) === field) return;
    act = { time: Date.now(), clicked: isKey || fieldAt(target) ? undefined : target };
    if (!isKey || maySend(event)) isWriting = false;
    for (const listener of listeners) listener();
  }

  function onTyping(event: Event): void {
    const changed = fieldAt(targetOf(event));
    if (!changed) return;
    field = changed;
    act = undefined;
    isWriting = true;
  }

  /** Rich editors take some keys themselves, with no input event. */
  function onKey(event: KeyboardEvent): void {
    if (!isCommand(event) && /^(?:.|Backspace|Delete)$/u.test(event.key)) onTyping(event);
  }

  const listen = { capture: true, signal };
  for (const type of ["pointerdown", "keydown"] as const) addEventListener(type, onGesture, listen);
  for (const type of ["paste", "beforeinput", "input"]) addEventListener(type, onTyping, listen);
  addEventListener("keydown", onKey, listen);
  return {
    act: () => act,
    lastField: () => field,
    typingIn: () => (act ? undefined : field),
    writingIn: () => (isWriting && field && hasFocus(field) ? field : undefined),
    onAct: (listener) => void listeners.push(listener),
  };
}
