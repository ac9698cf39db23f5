import { closest, isWithin, parentOf, queryWithin } from "../dom/roots";
import { isShown } from "./field";
import { BACKS_OUT, CHOOSES, SENDS, SUBMITS, wordsOf } from "./labels";

export const CONTROL = 'button, [role="button"], input[type="submit"]';
/** Menus and switches. */
const NOT_A_SEND = '[aria-haspopup]:not([aria-haspopup="false"]), [aria-expanded], [aria-pressed]';
const FARTHEST = 10;
const NEAR_PIXELS = 160;
/** Styles are read only close to the editor, where there are fewer elements than this. */
const FEW = 200;

export function isNear(control: Element, editor: Element): boolean {
  const a = control.getBoundingClientRect();
  const b = editor.getBoundingClientRect();
  return Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom) < NEAR_PIXELS;
}

const hasPointer = (element: Element | null): boolean => !!element && getComputedStyle(element).cursor === "pointer";

/** A control, or a plain element that is styled as one. */
export function controlAround(element: Element | undefined): HTMLElement | undefined {
  let styled = element && hasPointer(element) ? element : undefined;
  while (styled?.parentElement && hasPointer(styled.parentElement)) styled = styled.parentElement;
  return (
    closest(element, CONTROL) ??
    (styled instanceof HTMLElement && !styled.matches("a, label, select, summary, input") ? styled : undefined)
  );
}

/** The editor's ancestors, nearest first, short of one that holds a reply or one of the `others`. */
export function surroundings(editor: Element, others: Element[], reply: string): ParentNode[] {
  const boxes: ParentNode[] = [];
  for (let box = parentOf(editor); box && boxes.length < FARTHEST; box = parentOf(box)) {
    const holder = box;
    if (box.querySelector(reply) || others.some((other) => other !== editor && isWithin(other, holder))) break;
    boxes.push(box);
  }
  return boxes;
}

export const saysSend = (control: Element): boolean => SENDS.test(wordsOf(control));

const submits = (control: Element): boolean =>
  control.matches('[type="submit"]') || saysSend(control) || SUBMITS.test(wordsOf(control));

/** The controls that may send an editor's text, going by their names and places. */
export function guessControls(editor: Element, boxes: ParentNode[], stop: string): HTMLElement[] {
  const isPlausible = (control: HTMLElement): boolean =>
    !editor.contains(control) &&
    !isWithin(editor, control) &&
    editor.compareDocumentPosition(control) !== Node.DOCUMENT_POSITION_PRECEDING &&
    !control.matches(NOT_A_SEND) &&
    !control.matches(stop) &&
    !BACKS_OUT.test(wordsOf(control)) &&
    isShown(control) &&
    isNear(control, editor);
  let last: HTMLElement | undefined;
  for (const box of boxes) {
    const all = queryWithin(box, "*");
    const candidates = all.length < FEW ? all : all.filter((element) => element.matches(CONTROL));
    const controls = [...new Set(Array.from(candidates, controlAround))]
      .filter((control) => control !== undefined)
      .filter(isPlausible);
    const named = controls.filter(submits);
    if (named.length) return named;
    // In every language, the control that sends or confirms comes last.
    last ??= controls.findLast((control) => !CHOOSES.test(wordsOf(control)));
  }
  return last ? [last] : [];
}
