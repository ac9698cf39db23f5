import { invertEdits, movedOffset, type Edit } from "../../engine/spans";
import type { Draft } from "./draft";
import { editText } from "./edit-text";
import { select, selectionIn } from "./editor";

/** Edits the draft and leaves the caret where it was. False if the editor did not take the edits, and has none of them. */
export async function rewrite(draft: Draft, edits: readonly Edit[], hidden: readonly string[] = []): Promise<boolean> {
  if (edits.length === 0) return true;
  const { editor } = draft;
  const before = draft.now();
  const caretBefore = selectionIn(editor).end;
  draft.expect(true);
  const done = await editText(editor, edits, hidden, () => draft.expect(true));
  draft.expect(false);
  // What was typed back in would otherwise count as the person's own words.
  if (!done) draft.adopt(before);
  const caret = done ? movedOffset(caretBefore, edits) : caretBefore;
  await select(editor, { start: caret, end: caret });
  return done;
}

/** Takes `edits` back after Enter, pressed at `caret` of the edited text, turned out to start a new line. */
export async function undoRewrite(
  draft: Draft,
  original: string,
  edits: readonly Edit[],
  edited: string,
  caret: number,
): Promise<void> {
  const grown = draft.now().text.length - edited.length;
  const back = invertEdits(original, edits).map((edit) =>
    edit.start >= caret ? { ...edit, start: edit.start + grown, end: edit.end + grown } : edit,
  );
  await rewrite(draft, back);
}
