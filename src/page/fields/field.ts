import { queryAll } from "../dom/roots";

export const RICH = '[contenteditable]:not([contenteditable="false"])';
export const MULTILINE = `textarea, ${RICH}`;
export const ONE_LINE = 'input:is([type="text" i], :not([type]))';
export const EDITABLE = `${MULTILINE}, ${ONE_LINE}`;
export const CODE_EDITOR = ".cm-editor, .CodeMirror, .monaco-editor";
export const DIALOG = 'dialog, [role="dialog"], [role="alertdialog"]';

/** Pages keep hidden look-alikes of the message box, so only what is rendered counts. */
export const isShown = (element: Element): boolean => element.checkVisibility({ visibilityProperty: true });

/** It stays true while another window is in front. */
export const hasFocus = (field: HTMLElement): boolean =>
  field.contains((field.getRootNode() as Document).activeElement);

/** The text field, or the root of the editable region, that an element is part of. */
export function fieldAt(element: Element | null | undefined): HTMLElement | undefined {
  let field = element?.closest<HTMLElement>(EDITABLE) ?? undefined;
  while (field?.parentElement?.isContentEditable) field = field.parentElement;
  return field;
}

/** Every field on the page. Quill's paste target is off the screen, and is none. */
export const shownFields = (): HTMLElement[] =>
  queryAll<HTMLElement>(EDITABLE).filter(
    (field) => isShown(field) && fieldAt(field) === field && !field.matches(".ql-clipboard"),
  );

/** Whether an element stands above the message box in its column, which is where the conversation is. */
export function isAbove(element: Element, box: Element): boolean {
  const own = element.getBoundingClientRect();
  const { left, right } = box.getBoundingClientRect();
  const middle = (own.left + own.right) / 2;
  // What has scrolled under the box is lower on the screen, and still earlier in the page.
  const isEarlier = (box.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING) !== 0;
  return isEarlier && middle > left && middle < right;
}
