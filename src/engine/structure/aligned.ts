import { search } from "../text/search";
import type { Span } from "../types";
import { areHeadings, type Field } from "./field";

const GAP = / {2}(?<=\S {2}) *\S/g;
const CELL = /\S+(?: \S+)*/g;
const RULE_LINE = /^[\s=+-]+$/;
const LONGEST_LINE = 1000;

type Cell = Span & { value: string };

const cellsIn = (line: string): Cell[] =>
  Array.from(search(line, CELL), ({ 0: value, index }) => ({ start: index, end: index + value.length, value }));

/** The heading that each cell lines up with, on its left or its right edge. A data frame's index has none. */
function headingsOver(cells: Cell[], headings: Cell[]): (Cell | undefined)[] | undefined {
  if (headings.length === 0) return undefined;
  const byStart = new Map(headings.map((heading) => [heading.start, heading]));
  const byEnd = new Map(headings.map((heading) => [heading.end, heading]));
  const lined = cells.map(({ start, end }) => byStart.get(start) ?? byEnd.get(end));
  const count = lined.filter(Boolean).length;
  if (count > 1 && count >= cells.length - 1) return lined;
  // Pasting often loses the first line's indent, and then only the order is left.
  const extra = cells.length - headings.length;
  const isIndexed = extra === 1 && /^\d+$/.test(cells[0]!.value);
  return headings.length > 2 && (extra === 0 || isIndexed) ? cells.map((_, at) => headings[at - extra]) : undefined;
}

/** The cells of tables that are lined up with spaces, as terminals and data frames print them. */
export function* alignedFields(text: string): Iterable<Field> {
  let headings: Cell[] = [];
  let lineEnd = -1;
  for (const { index } of search(text, GAP)) {
    if (index < lineEnd) continue;
    const lineStart = text.lastIndexOf("\n", index) + 1;
    const between = text.slice(lineEnd + 1, lineStart);
    if (between && !RULE_LINE.test(between)) headings = [];
    lineEnd = text.indexOf("\n", index);
    if (lineEnd < 0) lineEnd = text.length;
    const line = text.slice(lineStart, lineEnd);
    if (line.length > LONGEST_LINE || RULE_LINE.test(line)) continue;
    const cells = cellsIn(line);
    const over = headingsOver(cells, headings);
    if (!over) {
      headings = areHeadings(cells.map(({ value }) => value)) ? cells : [];
      continue;
    }
    const labels = headings.map(({ value }) => value).join(",");
    for (const [place, { start, end, value }] of cells.entries()) {
      yield { start: lineStart + start, end: lineStart + end, value, label: over[place]?.value ?? "", labels };
    }
  }
}
