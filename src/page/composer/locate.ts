import type { Site } from "../../sites/schema";
import { anyOf } from "../selectors";
import type { Editor } from "./editor";

const EDITABLE = 'textarea, [contenteditable]:not([contenteditable="false"])';
const CONTROL = 'button, [role="button"], input[type="submit"]';
/** Code editors, and Quill's off-screen paste target. */
const NOT_A_CHAT = ".cm-editor, .monaco-editor, .ql-clipboard";
const DIALOG = 'dialog, [role="dialog"]';
const SENDS = /(?<![a-z])(send|submit)(?![a-z])/i;
const BACKS_OUT = /(?<![a-z])(cancel|stop|close|discard|voice|dictat\w*|microphone|attach|upload)(?![a-z])/i;
const FARTHEST = 10;

/** Finds editors and their send controls. The site's selectors come first, and the page's structure fills in. */
export interface Locator {
  editorAt(element: Element | undefined): Editor | undefined;
  editorsIn(root: ParentNode): Editor[];
  sendControls(editor: Editor): HTMLElement[];
  /** The send control that the element is part of, with the editors that it sends. */
  sendControlAt(element: Element | undefined): { control: HTMLElement; editors: Editor[] } | undefined;
}

const wordsOf = (control: Element): string =>
  [
    ...["aria-label", "title", "data-testid", "id"].map((name) => control.getAttribute(name)),
    control.textContent.slice(0, 40),
  ].join(" ");

const follows = (node: Node, editor: Editor): boolean =>
  (editor.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0 && !editor.contains(node);

export function createLocator(site: Site): Locator {
  const [composer, send, stop, reply] = [anyOf(site.composer), anyOf(site.send), anyOf(site.stop), anyOf(site.reply)];

  function editorAt(element: Element | undefined): Editor | undefined {
    let editor = element?.closest<HTMLElement>(EDITABLE);
    while (editor?.parentElement?.isContentEditable) editor = editor.parentElement;
    if (!editor || editor.matches(composer)) return editor ?? undefined;
    // A dialog holds settings or feedback, unless the chat itself is in it.
    const dialog = editor.closest(DIALOG);
    return editor.closest(NOT_A_CHAT) || (dialog && !dialog.querySelector(send)) ? undefined : editor;
  }

  /** Pages keep hidden look-alikes of the composer, so only what is rendered counts. */
  const editorsIn = (root: ParentNode): Editor[] =>
    Array.from(root.querySelectorAll<HTMLElement>(EDITABLE)).filter(
      (element) => editorAt(element) === element && element.checkVisibility({ visibilityProperty: true }),
    );

  /** The editor's ancestors, nearest first, short of one that holds the conversation or another editor. */
  function surroundings(editor: Editor): HTMLElement[] {
    const boxes: HTMLElement[] = [];
    for (let box = editor.parentElement; box && boxes.length < FARTHEST; box = box.parentElement) {
      if (box.querySelector(reply) || editorsIn(box).some((other) => other !== editor)) break;
      boxes.push(box);
    }
    return boxes;
  }

  function sendControls(editor: Editor): HTMLElement[] {
    const boxes = surroundings(editor);
    const within = (box: Element | undefined, selector: string): HTMLElement[] =>
      Array.from(box?.querySelectorAll<HTMLElement>(selector) ?? []).filter((control) => !control.matches(stop));
    const hinted = within(boxes.at(-1), send);
    if (hinted.length || boxes.at(-1)?.querySelector(stop)) return hinted;

    const near = boxes.map((box) =>
      within(box, CONTROL).filter(
        (control) => follows(control, editor) && !control.ariaHasPopup && !BACKS_OUT.test(wordsOf(control)),
      ),
    );
    const named = near
      .map((controls) => controls.filter((control) => SENDS.test(wordsOf(control))))
      .find((found) => found.length);
    // In every language, the control that confirms an edit comes last after its box.
    return named ?? near.find((controls) => controls.length)?.slice(-1) ?? [];
  }

  function sendControlAt(element: Element | undefined): { control: HTMLElement; editors: Editor[] } | undefined {
    const control = element?.closest<HTMLElement>(send) ?? element?.closest<HTMLElement>(CONTROL);
    if (!control || control.matches(stop)) return undefined;
    const all = editorsIn(document);
    const editors = all.filter((editor) => sendControls(editor).includes(control));
    if (editors.length) return { control, editors };
    if (!control.matches(send)) return undefined;
    const composers = all.filter((editor) => editor.matches(composer));
    return { control, editors: composers.length ? composers : all };
  }

  return { editorAt, editorsIn, sendControls, sendControlAt };
}
