import { isWithin, queryAll } from "../dom/roots";
import { targetOf } from "../dom/selectors";
import { isField, readEditor, selectionIn, type Editor } from "./editor";
import type { Modifiers } from "./keys";
import type { Locator } from "./locate";

/** How a send began, which is how it is resumed. */
export type Trigger = { editor: Editor } & (
  | { kind: "enter"; modifiers: Modifiers }
  | { kind: "click"; control: HTMLElement; leftEditor: boolean }
  | { kind: "submit"; form: HTMLFormElement; submitter: HTMLElement | null }
  // By a route that only the wire saw. `deliberate`: it followed a click or a key, and is no background upload.
  | { kind: "wire"; control?: HTMLElement; deliberate: boolean }
);

/** What browsers report for a key that an input method has taken. */
const IME_KEY_CODE = 229;

export const isPlainEnter = (trigger: Trigger): boolean =>
  trigger.kind === "enter" && !Object.values(trigger.modifiers).includes(true);

/** Whether Enter is about to pick from a slash or mention menu. An open list with nothing chosen does not take it. */
function menuTakesEnter(editor: Editor): boolean {
  const active = editor.getAttribute("aria-activedescendant");
  if (active && (editor.getRootNode() as Document).getElementById(active)?.checkVisibility()) return true;
  const caret = selectionIn(editor).start;
  if (!/(^|\s)[/@][\p{L}\p{N}_-]*$/u.test(readEditor(editor).slice(Math.max(0, caret - 64), caret))) return false;
  const items = queryAll('[role="listbox"] [role="option"], [role="menu"] [role="menuitem"]');
  return items.some((item) => item.checkVisibility());
}

const withText = (editors: Editor[]): Editor | undefined => editors.find((editor) => readEditor(editor).trim());

function enterTrigger(event: KeyboardEvent, locator: Locator): Trigger | undefined {
  if (event.key !== "Enter" || event.isComposing || event.keyCode === IME_KEY_CODE) return undefined;
  const { ctrlKey, metaKey, altKey, shiftKey } = event;
  const editor = locator.editorAt(targetOf(event));
  if (shiftKey && !ctrlKey && !metaKey && !(editor instanceof HTMLInputElement)) return undefined;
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
    return editor && { kind: "click", editor, control: found.control, leftEditor: !editor.matches(":focus") };
  }
  if (!(target instanceof HTMLFormElement)) return undefined;
  const editor = withText(
    locator.editors().filter((each) => isWithin(each, target) || (isField(each) && each.form === target)),
  );
  return editor && { kind: "submit", editor, form: target, submitter: (event as SubmitEvent).submitter ?? null };
}
