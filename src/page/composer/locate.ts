import type { Site } from "../../sites/schema";
import { closest, isWithin, noteRoot, parentOf, queryAll } from "../roots";
import { anyOf } from "../selectors";
import type { Editor } from "./editor";

const MULTILINE = 'textarea, [contenteditable]:not([contenteditable="false"])';
const ONE_LINE = 'input:is([type="text" i], :not([type]))';
export const EDITABLE = `${MULTILINE}, ${ONE_LINE}`;
const OTHER_FIELD =
  'input:not([type="hidden"], [type="file"], [type="submit"], [type="button"], [type="checkbox"], [type="radio"], [type="range"])';
const CONTROL = 'button, [role="button"], input[type="submit"]';
/** Search boxes, code editors, and Quill's off-screen paste target. */
const NOT_A_CHAT =
  'search, [role="search"], [role="searchbox"], [enterkeyhint="search"], .cm-editor, .monaco-editor, .ql-clipboard';
const IDENTITY = /name|email|tel|code|password|address/;
const DIALOG = 'dialog, [role="dialog"]';
const TRANSCRIPT = '[role="log"], [role="feed"]';
const SENDS = /(?<![a-z])(send|submit)(?![a-z])/i;
const BACKS_OUT = /(?<![a-z])(cancel|stop|close|discard|voice|dictat\w*|microphone|attach|upload)(?![a-z])/i;
const FARTHEST = 10;
const NEAR_PIXELS = 160;

/** Finds editors and their send controls. The site's selectors come first, and the page's structure fills in. */
export interface Locator {
  editorAt(element: Element | undefined): Editor | undefined;
  /** The editors on screen, with the composer first if it is known. */
  editors(): Editor[];
  sendControls(editor: Editor): HTMLElement[];
  /** The send control that the element is part of, with the editors that it sends. */
  sendControlAt(element: Element | undefined): { control: HTMLElement; editors: Editor[] } | undefined;
  /** Takes a click on this element for a send from now on, and gives its control, unless it is far from the editor. */
  learnControl(element: Element, editor: Editor): HTMLElement | undefined;
}

const wordsOf = (control: Element): string =>
  [
    ...["aria-label", "title", "data-testid", "id"].map((name) => control.getAttribute(name)),
    control.textContent.slice(0, 40),
  ].join(" ");

/** Pages keep hidden look-alikes of the composer, so only what is rendered counts. */
const shown = (element: Element): boolean => element.checkVisibility({ visibilityProperty: true });

function isNear(control: Element, editor: Editor): boolean {
  const [a, b] = [control.getBoundingClientRect(), editor.getBoundingClientRect()];
  return Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom) < NEAR_PIXELS;
}

const pointer = (element: Element | null): boolean => !!element && getComputedStyle(element).cursor === "pointer";

/** A control, or a plain element that is styled as one. */
function controlAround(element: Element | undefined): HTMLElement | undefined {
  let styled = element && pointer(element) ? element : undefined;
  while (styled?.parentElement && pointer(styled.parentElement)) styled = styled.parentElement;
  return (
    closest(element, CONTROL) ??
    (styled instanceof HTMLElement && !styled.matches("a, label, select, summary, input") ? styled : undefined)
  );
}

export function createLocator(site: Site): Locator {
  const [composer, send, stop, reply] = [anyOf(site.composer), anyOf(site.send), anyOf(site.stop), anyOf(site.reply)];
  const learned = new WeakMap<Editor, HTMLElement>();

  /** Login, search and settings fields are told by their roles and their company, not by their labels. */
  function isChatField(field: HTMLElement): boolean {
    if (closest(field, NOT_A_CHAT)) return false;
    const others = field.closest("form")?.querySelectorAll(OTHER_FIELD) ?? [];
    if ([...others].some((other) => other !== field && shown(other))) return false;
    const dialog = closest(field, DIALOG);
    if (dialog && !dialog.querySelector(`${send}, ${TRANSCRIPT}`)) return false;
    if (!field.matches(ONE_LINE)) return true;
    if (IDENTITY.test(field.getAttribute("autocomplete") ?? "") || field.matches('[role="combobox"], [list]'))
      return false;
    // A one-line field is a message box only where there is a transcript, and nothing better.
    return (
      field.enterKeyHint === "send" ||
      (queryAll(TRANSCRIPT).length > 0 &&
        queryAll(EDITABLE).filter(shown).at(-1) === field &&
        !queryAll(MULTILINE).some(shown))
    );
  }

  function editorAt(element: Element | undefined): Editor | undefined {
    let editor = element?.closest<HTMLElement>(EDITABLE);
    while (editor?.parentElement?.isContentEditable) editor = editor.parentElement;
    if (!editor || !(editor.matches(composer) || isChatField(editor))) return undefined;
    noteRoot(editor.getRootNode());
    return editor;
  }

  function editors(): Editor[] {
    const all = queryAll<HTMLElement>(EDITABLE).filter((element) => shown(element) && editorAt(element) === element);
    return all.reverse().sort((a, b) => Number(b.matches(composer)) - Number(a.matches(composer)));
  }

  /** The editor's ancestors, nearest first, short of one that holds the conversation or another editor. */
  function surroundings(editor: Editor): ParentNode[] {
    const others = editors().filter((other) => other !== editor);
    const boxes: ParentNode[] = [];
    for (let box = parentOf(editor); box && boxes.length < FARTHEST; box = parentOf(box)) {
      const holder = box;
      if (box.querySelector(reply) || others.some((other) => isWithin(other, holder))) break;
      boxes.push(box);
    }
    return boxes;
  }

  function guessControls(editor: Editor, boxes: ParentNode[]): HTMLElement[] {
    const plausible = (control: HTMLElement): boolean =>
      !(
        editor.compareDocumentPosition(control) &
        (Node.DOCUMENT_POSITION_CONTAINS | Node.DOCUMENT_POSITION_CONTAINED_BY)
      ) &&
      editor.compareDocumentPosition(control) !== Node.DOCUMENT_POSITION_PRECEDING &&
      !control.ariaHasPopup &&
      !control.matches(stop) &&
      !BACKS_OUT.test(wordsOf(control)) &&
      shown(control) &&
      isNear(control, editor);
    let last: HTMLElement | undefined;
    for (const box of boxes) {
      // Styles are read only close to the editor, where there are few elements.
      const candidates = box.querySelectorAll(box.querySelectorAll("*").length < 200 ? "*" : CONTROL);
      const controls = [...new Set(Array.from(candidates, controlAround))]
        .filter((control) => control !== undefined)
        .filter(plausible);
      const named = controls.filter((control) => control.matches('[type="submit"]') || SENDS.test(wordsOf(control)));
      if (named.length) return named;
      // In every language, the control that sends or confirms comes last.
      last ??= controls.at(-1);
    }
    return last ? [last] : [];
  }

  function sendControls(editor: Editor): HTMLElement[] {
    const known = learned.get(editor);
    const boxes = surroundings(editor);
    const hinted = [
      ...new Set(boxes.flatMap((box) => Array.from(box.querySelectorAll<HTMLElement>(`${send}, ${stop}`)))),
    ];
    const found = hinted.length ? hinted.filter((control) => !control.matches(stop)) : guessControls(editor, boxes);
    return known?.isConnected ? [known, ...found] : found;
  }

  function sendControlAt(element: Element | undefined): { control: HTMLElement; editors: Editor[] } | undefined {
    if (!element || closest(element, `${stop}, chaperone-overlay`)) return undefined;
    const all = editors();
    const control =
      closest(element, send) ??
      controlAround(element) ??
      all.map((editor) => learned.get(editor)).find((known) => known?.contains(element));
    if (!control) return undefined;
    const own = all.filter(
      (editor) => (control.matches(send) || isNear(control, editor)) && sendControls(editor).includes(control),
    );
    if (own.length) return { control, editors: own };
    return control.matches(send) ? { control, editors: all.slice(0, 1) } : undefined;
  }

  function learnControl(element: Element, editor: Editor): HTMLElement | undefined {
    const control = controlAround(element) ?? element;
    if (
      !(control instanceof HTMLElement) ||
      !control.isConnected ||
      isWithin(editor, control) ||
      !isNear(control, editor)
    )
      return undefined;
    learned.set(editor, control);
    return control;
  }

  return { editorAt, editors, sendControls, sendControlAt, learnControl };
}
