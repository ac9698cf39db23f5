import type { Span } from "../../engine/types";
import { offsetOf, rangeOf, readDom } from "../dom/text";
import { sleep } from "../dom/timing";
import { hasFocus } from "../fields/field";
import { inCodeMirror } from "./code-mirror";
import { breakLine } from "./keys";

/** A text field, or the root of an editable region: ProseMirror, Quill, Lexical or any other. */
export type Editor = HTMLElement;

/** How long an editor may take to follow. One that follows is never waited for longer than it needs. */
export const PATIENCE_MS = 1000;
const MOST_SELECTIONS = 8;
/** Past this, a textarea is rewritten in one step, at the cost of its undo history. */
export const MOST_UNDOABLE_EDITS = 50;

export const isField = (editor: Editor): editor is HTMLTextAreaElement | HTMLInputElement =>
  editor instanceof HTMLTextAreaElement || editor instanceof HTMLInputElement;

export const readEditor = (editor: Editor): string =>
  isField(editor) ? editor.value : (inCodeMirror(editor) ?? readDom(editor).text);

function selectedRange(editor: Editor): Range | undefined {
  // Chrome shows a selection inside a shadow root only to that root.
  const selection = (editor.getRootNode() as Partial<Document>).getSelection?.() ?? getSelection();
  return selection?.rangeCount ? selection.getRangeAt(0) : undefined;
}

export function selectionIn(editor: Editor): Span {
  if (isField(editor)) return { start: editor.selectionStart ?? 0, end: editor.selectionEnd ?? 0 };
  const dom = readDom(editor);
  const range = selectedRange(editor);
  if (!range || !editor.contains(range.commonAncestorContainer))
    return { start: dom.text.length, end: dom.text.length };
  return {
    start: offsetOf(dom, range.startContainer, range.startOffset),
    end: offsetOf(dom, range.endContainer, range.endOffset),
  };
}

/** Selects, then lets the editor notice: rich editors keep their own selection, and learn of ours by an event. */
async function selectOnce(editor: Editor, span: Span): Promise<void> {
  editor.focus({ preventScroll: true });
  if (isField(editor)) return editor.setSelectionRange(span.start, span.end);
  const range = rangeOf(readDom(editor), span);
  if (!range) return;
  const before = selectedRange(editor);
  const ends = ["startContainer", "startOffset", "endContainer", "endOffset"] as const;
  if (!ends.every((end) => before?.[end] === range[end])) {
    const noticed = new Promise((resolve) => document.addEventListener("selectionchange", resolve, { once: true }));
    getSelection()?.setBaseAndExtent(range.startContainer, range.startOffset, range.endContainer, range.endOffset);
    await Promise.race([noticed, sleep(PATIENCE_MS)]);
  }
  await sleep(0);
}

/**
 * Selects a span, which reads as `text`, and says whether the editor has kept that selection. Editors put back their own
 * soon after they get the focus, so it is made again until it stays.
 */
export async function select(editor: Editor, span: Span, text = ""): Promise<boolean> {
  for (let tries = 0; tries < MOST_SELECTIONS && editor.isConnected; tries++) {
    await selectOnce(editor, span);
    const { start, end } = selectionIn(editor);
    const now = readEditor(editor);
    const isPlaced = comparable(now.slice(Math.min(start, span.start), Math.max(start, span.start))) === "";
    if (hasFocus(editor) && isPlaced && comparable(now.slice(start, end)) === comparable(text)) return true;
  }
  return false;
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

export function announceInput(editor: Editor): void {
  editor.dispatchEvent(new InputEvent("input", { inputType: "insertReplacementText", bubbles: true, composed: true }));
}

/** Editors trade spaces for non-breaking ones, and add or drop blank lines, as they re-render. */
const comparable = (text: string): string =>
  text
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\s*\n\s*/g, "\n")
    .replace(/[^\S\n]+/g, " ")
    .trim();

export const readsAs = (editor: Editor, text: string): boolean => comparable(readEditor(editor)) === comparable(text);
