import { applyEdits, type Edit } from "../../engine/spans";
import { sleep, until } from "../dom/timing";
import { diff } from "./change";
import { inCodeMirror } from "./code-mirror";
import {
  announceInput,
  insertText,
  isField,
  MOST_UNDOABLE_EDITS,
  PATIENCE_MS,
  readEditor,
  readsAs,
  select,
  type Editor,
} from "./editor";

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

/** Makes one edit in `text`, and reads it back. It never types twice: Lexical applies edits late. */
async function makeEdit(editor: Editor, text: string, whole: Edit, onStep: () => void): Promise<boolean> {
  let expected = text;
  for (const step of isField(editor) ? [whole] : inSteps(text, whole)) {
    const edit = widened(expected, step);
    const replaced = expected.slice(edit.start, edit.end);
    expected = applyEdits(expected, [edit]);
    // The typing starts in the task that saw the selection, so nothing can move it in between.
    if (!(await select(editor, edit, replaced))) return false;
    await insertText(editor, edit.text);
    if (!(await until(() => readsAs(editor, expected), PATIENCE_MS))) return false;
    onStep();
  }
  return true;
}

function setValue(field: HTMLInputElement | HTMLTextAreaElement, text: string): void {
  field.value = text;
  announceInput(field);
}

/** Goes back through the texts that the editor has had, so that formatting between the edits is not typed over. */
async function putBack(editor: Editor, original: string, made: readonly Edit[], onStep: () => void): Promise<void> {
  for (let count = made.length; count >= 0; count--) {
    const wanted = applyEdits(original, made.slice(0, count).toReversed());
    if (readsAs(editor, wanted)) continue;
    const now = readEditor(editor);
    const { start, end, length } = diff(now, wanted);
    await makeEdit(editor, now, { start, end, text: wanted.slice(start, start + length) }, onStep);
  }
  if (isField(editor) && editor.value !== original) setValue(editor, original);
}

/** Sites turn typed addresses into links, and a link outlives its text. False if one of them will not go. */
async function unlink(editor: Editor, values: readonly string[]): Promise<boolean> {
  const carrying = (): Element[] =>
    Array.from(editor.querySelectorAll("[href]")).filter((link) => {
      const href = link.getAttribute("href") ?? "";
      return values.some((value) => href.includes(value) || href.includes(encodeURIComponent(value)));
    });
  for (let links = carrying(); links[0]; links = carrying()) {
    const count = links.length;
    getSelection()?.selectAllChildren(links[0]);
    document.execCommand("unlink");
    // The editor may draw the link again from its own model.
    await sleep(0);
    if (carrying().length >= count) return false;
  }
  return true;
}

/**
 * Makes all the edits, or leaves the text as it was and gives false. They go last first, so that offsets hold. No link
 * is left that carries one of the `hidden` values. `onStep` follows each change.
 */
export async function editText(
  editor: Editor,
  edits: readonly Edit[],
  hidden: readonly string[],
  onStep: () => void,
): Promise<boolean> {
  const original = readEditor(editor);
  const made: Edit[] = [];

  async function makeAll(): Promise<boolean> {
    if (inCodeMirror(editor, edits) !== undefined) {
      onStep();
      return true;
    }
    if (isField(editor) && edits.length > MOST_UNDOABLE_EDITS) {
      setValue(editor, applyEdits(original, edits));
      onStep();
      return true;
    }
    let text = original;
    for (const edit of edits.toReversed()) {
      if (!(await makeEdit(editor, text, edit, onStep))) return false;
      text = applyEdits(text, [edit]);
      made.push(edit);
    }
    return unlink(editor, hidden);
  }

  const isMade = await makeAll();
  // The site's own copy of the draft follows a task later.
  await sleep(0);
  if (isMade && readsAs(editor, applyEdits(original, edits))) return true;
  if (editor.isConnected) await putBack(editor, original, made, onStep);
  return false;
}
