export type Modifiers = Pick<KeyboardEventInit, "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** Presses Enter as the page would hear it, and says whether the page took the key. */
export function pressEnter(editor: HTMLElement, modifiers: Modifiers): boolean {
  const init = { key: "Enter", code: "Enter", keyCode: 13, which: 13, bubbles: true, cancelable: true, composed: true };
  const fire = (type: string): boolean => editor.dispatchEvent(new KeyboardEvent(type, { ...init, ...modifiers }));
  const untaken = fire("keydown") && fire("keypress");
  fire("keyup");
  return !untaken;
}

/** Starts a new line in a way that never sends. A line end typed into a rich editor can count as Enter. */
export function breakLine(editor: HTMLElement): void {
  if (!editor.isContentEditable) document.execCommand("insertText", false, "\n");
  else if (!pressEnter(editor, { shiftKey: true })) document.execCommand("insertLineBreak");
}
