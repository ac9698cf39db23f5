import { search, shared } from "../text/search";
import type { Span } from "../types";

export interface Cell extends Span {
  value: string;
  /** The cell at the top of its column. */
  heading: string;
  /** Every heading of its table, joined by commas. */
  headings: string;
}

interface Table {
  delimiter: string;
  names: string[];
  headings: string;
}

const DELIMITERS = ["\t", "|", ";", ","];
const HEADING = /^[\p{L}#][\p{L}\d #_./()'-]{0,39}$|^$/u;
const LONGEST_HEADER = 1000;
const MOST_STRAYS = 4;

const allCells = shared((text) => [...cellsOf(text)]);

/** The cells under the matching headings of every CSV, tab-separated or Markdown table in the text. */
export function column(text: string, heading: RegExp): Cell[] {
  const wanted = new Map<string, boolean>();
  return allCells(text).filter((cell) => {
    if (!wanted.has(cell.heading)) wanted.set(cell.heading, heading.test(cell.heading));
    return wanted.get(cell.heading);
  });
}

function* cellsOf(text: string): Iterable<Cell> {
  let table = onlyColumnOf(text);
  let strays = 0;
  for (const { 0: line, index } of search(text, /[^\r\n]+/g)) {
    const row = table && split(line, table.delimiter);
    // A title row that is padded to the table's width comes before the real headings.
    const isSettled = table && row?.length === table.names.length && row.length > 1 && !table.names.includes("");
    const header = isSettled ? undefined : headerOf(line);
    if (table && row && fits(row, table) && !(header && isFuller(header, table))) {
      strays = 0;
      for (const [place, { value, start }] of row.entries()) {
        const span = { start: index + start, end: index + start + value.length };
        if (value && value !== table.names[place])
          yield { ...span, value, heading: table.names[place]!, headings: table.headings };
      }
    } else if (!table || !/^[\s|:+=-]+$/.test(line)) {
      // A cell with a line break in it does not end its table.
      table = header ?? (++strays <= MOST_STRAYS ? table : undefined);
    }
  }
}

/** Some programs end each row with a delimiter, but not the headings. */
const fits = (row: { value: string }[], { names }: Table): boolean =>
  row.length === names.length || (row.length === names.length + 1 && !row.at(-1)!.value);

const isFuller = (header: Table, { names }: Table): boolean =>
  header.names.filter(Boolean).length > names.filter(Boolean).length;

/** A text that is one column: a heading, then short lines to its end. */
function onlyColumnOf(text: string): Table | undefined {
  const [heading = "", ...rows] = text
    .slice(0, LONGEST_HEADER)
    .trim()
    .split(/\s*[\r\n]+/);
  const isColumn = rows.length > 1 && HEADING.test(heading) && rows.every((row) => /^[^\t|;,:]{1,60}$/.test(row));
  return isColumn ? { delimiter: "\t", names: [heading], headings: heading } : undefined;
}

function headerOf(line: string): Table | undefined {
  const delimiter = line.length < LONGEST_HEADER && DELIMITERS.find((candidate) => line.includes(candidate));
  if (!delimiter) return undefined;
  const names = split(line, delimiter).map(({ value }) => value);
  const named = names.filter((name) => name && HEADING.test(name));
  // One odd heading, such as "Total (€)" or "2024", does not make it a row of data.
  const isHeader = named.length > 1 && names.filter(Boolean).length - named.length <= named.length / 4;
  return isHeader ? { delimiter, names, headings: names.join(",") } : undefined;
}

function split(line: string, delimiter: string): { value: string; start: number }[] {
  const cells = [];
  for (let start = 0; start <= line.length;) {
    let closingQuote = line[start] === '"' ? line.indexOf('"', start + 1) : -1;
    while (closingQuote >= 0 && line[closingQuote + 1] === '"') closingQuote = line.indexOf('"', closingQuote + 2);
    const next = line.indexOf(delimiter, Math.max(start, closingQuote));
    const raw = line.slice(start, next < 0 ? undefined : next);
    const bare = raw.trim().replace(/^(?:"|\*\*)|(?:"|\*\*)$/g, "");
    // Data frames write a column of whole numbers with ".0" once it has a gap in it.
    const value = bare.replace(/^(\d{5,})\.0$/, "$1");
    cells.push({ value, start: start + raw.indexOf(value) });
    start += raw.length + 1;
  }
  return cells;
}
