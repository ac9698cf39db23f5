import { applyEdits, type Edit } from "../../engine/spans";
import type { Span } from "../../engine/types";
import { offsetOf, rangeOf, readDom } from "../dom-text";
import { sleep, until } from "../timing";
import { breakLine } from "./keys";

/** A text field, or the root of an editable region: ProseMirror, Quill, Lexical or any other. */
export type Editor = HTMLElement;

const SETTLE_MS = 500;
const SELECTION_MS = 60;
/** Past this, a textarea is rewritten in one step, at the cost of its undo history. */
const MOST_UNDOABLE_EDITS = 50;

export const isField = (editor: Editor): editor is HTMLTextAreaElement | HTMLInputElement =>
  editor instanceof HTMLTextAreaElement || editor instanceof HTMLInputElement;

export const readEditor = (editor: Editor): string => (isField(editor) ? editor.value : readDom(editor).text);

export function selectionIn(editor: Editor): Span {
  if (isField(editor)) return { start: editor.selectionStart ?? 0, end: editor.selectionEnd ?? 0 };
  const dom = readDom(editor);
  // Chrome shows a selection inside a shadow root only to that root.
  const selection = (editor.getRootNode() as Partial<Document>).getSelection?.() ?? getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  if (!range || !editor.contains(range.commonAncestorContainer))
    return { start: dom.text.length, end: dom.text.length };
  return {
    start: offsetOf(dom, range.startContainer, range.startOffset),
    end: offsetOf(dom, range.endContainer, range.endOffset),
  };
}

/** Selects, then lets the editor notice: rich editors keep their own selection, and learn of ours by an event. */
export async function select(editor: Editor, span: Span): Promise<void> {
  editor.focus({ preventScroll: true });
  if (isField(editor)) return editor.setSelectionRange(span.start, span.end);
  const range = rangeOf(readDom(editor), span);
  if (!range) return;
  const noticed = new Promise((resolve) => document.addEventListener("selectionchange", resolve, { once: true }));
  getSelection()?.setBaseAndExtent(range.startContainer, range.startOffset, range.endContainer, range.endOffset);
  await Promise.race([noticed, sleep(SELECTION_MS)]);
  await sleep(0);
}

/** Types over the selection through the browser's own editing, so that the editor's model and undo both follow. */
export function typeInto(editor: Editor, text: string): void {
  if (text) return void document.execCommand("insertText", false, text);
  // Lexical deletes only on `beforeinput`, which Chrome does not fire for commands.
  const request = new InputEvent("beforeinput", {
    inputType: "deleteContentBackward",
    bubbles: true,
    cancelable: true,
  });
  if (editor.dispatchEvent(request)) document.execCommand("delete");
}

/** Types text of any shape over the selection. */
export async function insertText(editor: Editor, text: string): Promise<void> {
  const lines = text.split("\n");
  if (isField(editor)) {
    if (lines.length <= MOST_UNDOABLE_EDITS) return typeInto(editor, text);
    const { start, end } = selectionIn(editor);
    editor.setRangeText(text, start, end, "end");
    return announceInput(editor);
  }
  for (const [index, line] of lines.entries()) {
    if (index > 0) {
      breakLine(editor);
      await sleep(0);
    }
    if (line || lines.length === 1) typeInto(editor, line);
    await sleep(0);
  }
}

function announceInput(editor: Editor): void {
  editor.dispatchEvent(new InputEvent("input", { inputType: "insertReplacementText", bubbles: true, composed: true }));
}

/** Editors trade spaces for non-breaking ones, and add or drop blank lines, as they re-render. */
const comparable = (text: string): string =>
  text
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\s*\n\s*/g, "\n")
    .replace(/[^\S\n]+/g, " ")
    .trim();

const readsAs = (editor: Editor, text: string): boolean => comparable(readEditor(editor)) === comparable(text);

/** A selection cannot end inside a visible character, and invisible ones attach to their neighbours. */
function widened(text: string, { start, end, text: inserted }: Edit): Edit {
  const characters = new Intl.Segmenter().segment(text);
  const last = characters.containing(end);
  const from = characters.containing(start)?.index ?? start;
  const to = last && last.index < end ? last.index + last.segment.length : end;
  return { start: from, end: to, text: text.slice(from, start) + inserted + text.slice(end, to) };
}

/** Given whole lines to replace, Firefox takes the next line end too. So the two outer characters go afterwards. */
function inSteps(text: string, edit: Edit): Edit[] {
  const [, first, last] = /^(\S)[^\n]*\n[^]*(\S)$/u.exec(text.slice(edit.start, edit.end)) ?? [];
  if (!first || !last) return [edit];
  const inner = { ...edit, start: edit.start + first.length, end: edit.end - last.length };
  const after = inner.start + edit.text.length;
  return [
    inner,
    { start: after, end: after + last.length, text: "" },
    { start: edit.start, end: inner.start, text: "" },
  ];
}

/**
 * Makes the edits, last first so that offsets hold, and reads each back before the next. It never retries: Lexical
 * applies edits late, and a retry would repeat them. `onStep` follows each edit.
 */
export async function editText(editor: Editor, edits: readonly Edit[], onStep: () => void): Promise<boolean> {
  let expected = readEditor(editor);
  if (isField(editor) && edits.length > MOST_UNDOABLE_EDITS) {
    editor.value = expected = applyEdits(expected, edits);
    announceInput(editor);
    onStep();
  } else {
    for (const step of edits.toReversed().flatMap((whole) => (isField(editor) ? [whole] : inSteps(expected, whole)))) {
      const edit = widened(expected, step);
      await select(editor, edit);
      // A person who clicks elsewhere meanwhile must not have the placeholder typed there.
      const { start, end } = selectionIn(editor);
      if (!editor.matches(":focus-within, :focus") && document.hasFocus()) return false;
      if (comparable(readEditor(editor).slice(start, end)) !== comparable(expected.slice(edit.start, edit.end)))
        return false;
      expected = applyEdits(expected, [edit]);
      await insertText(editor, edit.text);
      if (!(await until(() => readsAs(editor, expected), SETTLE_MS))) return false;
      onStep();
    }
  }
  // The site's own copy of the draft follows a task later.
  await sleep(0);
  return readsAs(editor, expected);
}

/** Whether a link in the editor still carries one of the values: sites turn typed addresses into links. */
export function linksTo(editor: Editor, values: readonly string[]): boolean {
  const addresses = Array.from(editor.querySelectorAll("[href]"), (link) => link.getAttribute("href") ?? "");
  return addresses.some((href) =>
    values.some((value) => href.includes(value) || href.includes(encodeURIComponent(value))),
  );
}
