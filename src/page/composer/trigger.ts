import { targetOf } from "../selectors";
import { readEditor, selectionIn, type Editor } from "./editor";
import type { Locator } from "./locate";

export type Modifiers = Pick<KeyboardEventInit, "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** How a send began, which is how it is resumed. */
export type Trigger = { editor: Editor } & (
  | { kind: "enter"; modifiers: Modifiers }
  | { kind: "click"; control: HTMLElement }
  | { kind: "submit"; form: HTMLFormElement; submitter: HTMLElement | null }
);

/** What browsers report for a key that an input method has taken. */
const IME_KEY_CODE = 229;

export const isPlainEnter = (trigger: Trigger): boolean =>
  trigger.kind === "enter" && !Object.values(trigger.modifiers).includes(true);

/** Whether Enter is about to pick from a slash or mention menu. An open list with nothing chosen does not take it. */
function menuTakesEnter(editor: Editor): boolean {
  const active = editor.getAttribute("aria-activedescendant");
  if (active && document.getElementById(active)?.checkVisibility()) return true;
  const caret = selectionIn(editor).start;
  if (!/(^|\s)[/@][\p{L}\p{N}_-]*$/u.test(readEditor(editor).slice(Math.max(0, caret - 64), caret))) return false;
  const items = document.querySelectorAll('[role="listbox"] [role="option"], [role="menu"] [role="menuitem"]');
  return Array.from(items).some((item) => item.checkVisibility());
}

const withText = (editors: Editor[]): Editor | undefined => editors.find((editor) => readEditor(editor).trim());

function enterTrigger(event: KeyboardEvent, locator: Locator): Trigger | undefined {
  if (event.key !== "Enter" || event.isComposing || event.keyCode === IME_KEY_CODE) return undefined;
  const { ctrlKey, metaKey, altKey, shiftKey } = event;
  if (shiftKey && !ctrlKey && !metaKey) return undefined;
  const editor = locator.editorAt(targetOf(event));
  if (!editor || menuTakesEnter(editor)) return undefined;
  return { kind: "enter", editor, modifiers: { ctrlKey, metaKey, altKey, shiftKey } };
}

/** The send that an event would start, if any. */
export function triggerOf(event: Event, locator: Locator): Trigger | undefined {
  if (event.type === "keydown") return enterTrigger(event as KeyboardEvent, locator);
  const target = targetOf(event);
  if (event.type === "click") {
    const found = locator.sendControlAt(target);
    const editor = found && withText(found.editors);
    return editor && { kind: "click", editor, control: found.control };
  }
  if (!(target instanceof HTMLFormElement)) return undefined;
  const editor = withText(locator.editorsIn(target));
  return editor && { kind: "submit", editor, form: target, submitter: (event as SubmitEvent).submitter ?? null };
}
