import { applyEdits, lastStarting, type Edit } from "../../engine/spans";
import type { Span } from "../../engine/types";
import { editsIn } from "../slots";
import { holds, pointIn, type Box } from "./geometry";

/** A box that the person drew, on the page with this index. */
export interface DrawnBox extends Box {
  page: number;
}

/** A run of text in a picture or on a page. */
export interface Line {
  text: string;
  box: Box;
  /** How far along the box each character begins, and the last one ends. Without them, it is covered whole. */
  cuts?: number[];
  /** A reader would not see it. */
  unseen?: boolean;
  /** Its text is exact, as in a PDF, and was not made out from pixels. */
  isExact?: boolean;
}

/** What a picture says. */
export interface Transcript {
  lines: Line[];
  /** Whether much of what looks like text could not be read. */
  isPartial: boolean;
}

/** With where its text stands in the extract. */
export interface PlacedLine extends Line, Span {}

/** A box that hides something, and what is written on it. */
export interface Cover {
  box: Box;
  label: string;
}

export const editsOf = ({ start, text }: PlacedLine, edits: readonly Edit[]): Edit[] =>
  editsIn({ at: start, text }, edits);

export const editedText = (line: PlacedLine, edits: readonly Edit[]): string =>
  applyEdits(line.text, editsOf(line, edits));

/** The part of a line's box that a range of its text takes. */
function boxOf({ box, cuts, text, isExact }: Line, { start, end }: Span): Box {
  if (!cuts) return box;
  // Where a character was made out is right only to about half of one, so the spaces beside a value go with it.
  const margin = isExact ? 0 : 0.12 * box.height;
  const reach = (edge: number, beyond: number): number =>
    isExact || text[Math.min(edge, beyond)] !== " " ? cuts[edge]! : (cuts[edge]! + cuts[beyond]!) / 2;
  const from = reach(start, start - 1) - margin;
  const to = reach(end, end + 1) + margin;
  return { ...box, ...pointIn(box, (from + to - box.width) / 2, 0), width: Math.abs(to - from) };
}

export function coversOn(line: PlacedLine, edits: readonly Edit[]): Cover[] {
  const inside = editsOf(line, edits);
  if (inside.length && !line.cuts) return [{ box: line.box, label: applyEdits(line.text, inside) }];
  return inside.map((edit) => ({ box: boxOf(line, edit), label: edit.text }));
}

/** The boxes of a range of the extract, one for each line that it touches. */
export function boxesOf(lines: readonly PlacedLine[], span: Span): Box[] {
  const touched = lines.slice(lastStarting(lines, span.start), lastStarting(lines, span.end) + 1);
  return touched.flatMap((line) => coversOn(line, [{ ...span, text: "" }]).map(({ box }) => box));
}

export const drawnCovers = (drawn: readonly DrawnBox[] = [], index: number): Cover[] =>
  drawn.filter(({ page }) => page === index).map((box) => ({ box, label: "" }));

/** The ranges of the extract whose letters lie under any of the covers. */
export function spansUnder(lines: readonly PlacedLine[], covers: readonly Cover[]): Span[] {
  const spans: Span[] = [];
  for (const { text, box, cuts, start } of covers.length ? lines : []) {
    for (let at = 0; at < text.length; at++) {
      const along = cuts ? (cuts[at]! + cuts[at + 1]!) / 2 : ((at + 0.5) * box.width) / text.length;
      if (!covers.some((cover) => holds(cover.box, pointIn(box, along - box.width / 2, 0)))) continue;
      // Where a field's letters stand is not known, so all of them go.
      const span = cuts ? { start: start + at, end: start + at + 1 } : { start, end: start + text.length };
      if (spans.length && spans.at(-1)!.end >= span.start) spans.at(-1)!.end = span.end;
      else spans.push(span);
    }
  }
  return spans;
}
