import type { Edit } from "../../engine/spans";
import { CODE_MIRROR, CODE_MIRROR_TEXT } from "../wire/channel";

/** Makes the edits in a CodeMirror editor, and gives its whole text. Nothing comes back for any other editor. */
export function inCodeMirror(editor: HTMLElement, edits: readonly Edit[] = []): string | undefined {
  if (!editor.classList.contains("cm-content")) return undefined;
  let answer: string | undefined;
  function hear(event: Event): void {
    answer = String((event as CustomEvent).detail);
  }
  const changes = edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
  addEventListener(CODE_MIRROR_TEXT, hear);
  editor.dispatchEvent(new CustomEvent(CODE_MIRROR, { detail: JSON.stringify(changes), composed: true }));
  removeEventListener(CODE_MIRROR_TEXT, hear);
  return answer;
}
