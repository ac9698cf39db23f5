import type { Span } from "../types";
import { DELIMITERS, split } from "./delimited";
import { LONG_TABLE, type Field } from "./field";

function linesOf(text: string): Span[] {
  const lines: Span[] = [];
  for (let start = 0; start < text.length;) {
    const next = text.indexOf("\n", start);
    const end = next < 0 ? text.length : next;
    lines.push({ start, end });
    start = end + 1;
  }
  return lines;
}

/** The cells of long tables that have no headings, in lines that `isTaken` by no other reader. A column's label is its number. */
export function* headlessFields(text: string, isTaken: (line: Span) => boolean): Iterable<Field> {
  const lines = linesOf(text);
  const lineAt = (row: number): string => (lines[row] ? text.slice(lines[row].start, lines[row].end) : "");
  // Any such table covers one of every hundredth line, so prose is mostly stepped over.
  for (let probe = LONG_TABLE - 1; probe < lines.length; probe += LONG_TABLE) {
    const delimiter = DELIMITERS.find((candidate) => lineAt(probe).includes(candidate));
    if (!delimiter || isTaken(lines[probe]!)) continue;
    const width = split(lineAt(probe), delimiter).length;
    const fits = (row: number): boolean => split(lineAt(row), delimiter).length === width;
    if (width < 2) continue;
    let first = probe;
    while (fits(first - 1)) first--;
    let last = probe;
    while (fits(last + 1)) last++;
    if (last - first + 1 < LONG_TABLE) continue;
    probe = last;
    const rows = Array.from({ length: last - first + 1 }, (_, row) => split(lineAt(first + row), delimiter));
    // Quoted mail begins each line with a mark, and code ends each with one.
    if (2 * rows.filter((cells) => cells.filter(({ value }) => value).length > 1).length < rows.length) continue;

    const names = Array.from({ length: width }, (_, place) => `#${place + 1}`);
    const labels = names.join(",");
    for (const [row, cells] of rows.entries()) {
      for (const [place, cell] of cells.entries()) {
        const start = lines[first + row]!.start + cell.start;
        yield { start, end: start + cell.value.length, value: cell.value, label: names[place]!, labels };
      }
    }
  }
}
