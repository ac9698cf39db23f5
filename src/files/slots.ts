import { applyEdits, lastStarting, mergeOverlaps, type Edit } from "../engine/spans";
import type { Span } from "../engine/types";

/** A range of a file's source that holds text, and where that text stands in the extract. */
export interface Slot extends Span {
  at: number;
  text: string;
  /** The source for a changed text. */
  write(text: string): string;
  /** Another change to the source that must go with it. */
  also?: Edit;
}

/** The part of each edit that falls in a slot. A placeholder goes where its value begins. */
export function editsIn({ at, text }: Pick<Slot, "at" | "text">, edits: readonly Edit[]): Edit[] {
  const inside: Edit[] = [];
  for (let index = lastStarting(edits, at); (edits[index]?.start ?? Infinity) < at + text.length; index++) {
    const edit = edits[index]!;
    const start = Math.max(0, edit.start - at);
    const end = Math.min(text.length, edit.end - at);
    if (start < end) inside.push({ start, end, text: edit.start >= at ? edit.text : "" });
  }
  return inside;
}

/**
 * Carries edits of the extract over to the source. All that lies between the slots stays, and so the format does.
 * `others` are changes to the source itself.
 */
export function rewriteSlots(
  source: string,
  slots: readonly Slot[],
  edits: readonly Edit[],
  others: Edit[] = [],
): string {
  const inSource = slots.flatMap((slot) => {
    const inside = editsIn(slot, edits);
    if (inside.length === 0) return [];
    const own = { start: slot.start, end: slot.end, text: slot.write(applyEdits(slot.text, inside)) };
    return slot.also ? [slot.also, own] : [own];
  });
  // Several slots may ask for the same other change, which may take in one of their own.
  return applyEdits(source, mergeOverlaps([...inSource, ...others]));
}

/** A text that stands at `at` in the extract, with the edits that fall in it. */
export const edited = (text: string, at: number, edits: readonly Edit[]): string =>
  applyEdits(text, editsIn({ at, text }, edits));

export const escapeMarkup = (text: string): string =>
  text.replace(/[&<>"']/g, (mark) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[mark] ?? `&#${mark.charCodeAt(0)};`);

/** The attributes of an opening tag, each with the range of its value inside any quotes. */
export function attributesIn(source: string, tag: Span): (Span & { name: string })[] {
  const found = source.slice(tag.start, tag.end).matchAll(/\s([^\s=/>]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/dg);
  return Array.from(found, ({ 1: name = "", indices }) => {
    const [start, end] = indices![2] ?? indices![3] ?? indices![4]!;
    return { name, start: tag.start + start, end: tag.start + end };
  });
}
