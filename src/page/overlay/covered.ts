import { DIALOG, isShown } from "../fields/field";
import { isWithin } from "../dom/roots";

const POPS_UP = `${DIALOG}, [role="menu"], [role="listbox"], [popover]`;

/** Whether the site has a dialog, a menu or a backdrop at this point, over the editor. */
function isUnderSomething(editor: HTMLElement, x: number, y: number): boolean {
  const top = document.elementsFromPoint(x, y).find(({ localName }) => localName !== "chaperone-overlay");
  for (let layer = top ?? null; layer && !isWithin(editor, layer); layer = layer.parentElement) {
    if (layer.matches(POPS_UP) || getComputedStyle(layer).position === "fixed") return true;
  }
  return false;
}

/** Whether something that we draw on an editor would float over what hides that editor. */
export function isCovered(editor: HTMLElement, drawn: HTMLElement): boolean {
  const { left, top, width, height } = drawn.getBoundingClientRect();
  return !isShown(editor) || isUnderSomething(editor, left + width / 2, top + height / 2);
}
