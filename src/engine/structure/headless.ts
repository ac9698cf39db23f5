import { search } from "../text/search";
import type { Span } from "../types";
import { cellsOf, rowFrom, type Cell } from "./csv";
import { delimiterIn } from "./delimited";
import type { Field } from "./field";

/** From this many rows of one width, a table is known even without headings. */
const LEAST_ROWS = 100;

function* fieldsIn(rows: readonly Cell[][]): Iterable<Field> {
  // Quoted mail begins each line with a mark, and code ends each with one.
  const filled = rows.filter((cells) => cells.filter(({ value }) => value).length > 1);
  if (rows.length < LEAST_ROWS || 2 * filled.length < rows.length) return;
  const names = rows[0]!.map((_, place) => `#${place + 1}`);
  const labels = names.join(",");
  for (const cells of rows) {
    yield* cells.map(({ value, start }, at) => ({
      start,
      end: start + value.length,
      value,
      label: names[at]!,
      labels,
    }));
  }
}

/** The cells of long tables that have no headings, in lines that `isTaken` by no other reader. A column's label is its number. */
export function* headlessFields(text: string, isTaken: (line: Span) => boolean): Iterable<Field> {
  let rows: Cell[][] = [];
  let delimiter: string | undefined;
  let done = 0;
  for (const line of search(text, /[^\r\n]+/g)) {
    const { index } = line;
    if (index < done) continue;
    const isFree = !isTaken({ start: index, end: index + line[0].length });
    // A cell may hold another delimiter than its table's.
    if (rows.length < 3 || !delimiter || !line[0].includes(delimiter)) delimiter = delimiterIn(line[0]);
    const row = isFree && delimiter ? rowFrom(text, line, delimiter) : "";
    const cells = isFree && delimiter ? cellsOf(row, delimiter) : [];
    done = index + row.length;
    if (cells.length !== rows[0]?.length) {
      yield* fieldsIn(rows);
      rows = [];
    }
    rows.push(cells.map(({ value, start }) => ({ value, start: index + start })));
  }
  yield* fieldsIn(rows);
}
