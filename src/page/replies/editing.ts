import { targetOf } from "../dom/selectors";

/** An editor inside a reply: a card, or a code block. CodeMirror watches its content even when it is read-only. */
export const REPLY_EDITOR =
  '[contenteditable]:not([contenteditable="false"]), .cm-content[contenteditable], .ProseMirror';

/**
 * Follows the editor that the person is selecting or typing in. A caret needs the site's own text, so that editor shows
 * its placeholders for the while.
 */
export function trackEditing(onChange: (editor: Element) => void, signal: AbortSignal): () => Element | undefined {
  let editing: Element | undefined;
  let pressed: Element | undefined;

  function set(editor: Element | undefined): void {
    const left = editing;
    editing = editor;
    if (left !== editor) for (const each of [left, editor]) if (each) onChange(each);
  }

  function onEnter(event: Event): void {
    const editor = targetOf(event)?.closest(REPLY_EDITOR) ?? undefined;
    if (event.type === "pointerdown") pressed = editor;
    if (editor) set(editor);
  }

  function leave(): void {
    if (editing !== pressed && !editing?.matches(":focus-within")) set(undefined);
  }

  const listen = { capture: true, signal };
  for (const type of ["pointerdown", "focusin"]) addEventListener(type, onEnter, listen);
  // Not before the click is over: lines that change length would move what the person is pressing.
  addEventListener("click", () => setTimeout(leave), listen);
  addEventListener("keyup", leave, listen);
  return () => editing;
}
