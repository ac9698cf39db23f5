import { search, shared } from "../text/search";
import type { Span } from "../types";

export interface Cell extends Span {
  value: string;
  /** The cell at the top of its column. */
  heading: string;
  /** Every heading of its table, joined by commas. */
  headings: string;
}

const DELIMITERS = ["\t", "|", ";", ","];
const HEADING = /^[\p{L}#][\p{L}\d #_./()'-]{0,39}$|^$/u;
const LONGEST_HEADER = 1000;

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
  let table: { delimiter: string; names: string[]; headings: string } | undefined;
  for (const { 0: line, index } of search(text, /[^\r\n]+/g)) {
    const row = table && split(line, table.delimiter);
    if (table && row?.length === table.names.length) {
      for (const [place, { value, start }] of row.entries()) {
        const span = { start: index + start, end: index + start + value.length };
        if (value) yield { ...span, value, heading: table.names[place]!, headings: table.headings };
      }
    } else if (!table || !/^[\s|:+=-]+$/.test(line)) {
      table = headerOf(line);
    }
  }
}

function headerOf(line: string): { delimiter: string; names: string[]; headings: string } | undefined {
  const delimiter = line.length < LONGEST_HEADER && DELIMITERS.find((candidate) => line.includes(candidate));
  if (!delimiter) return undefined;
  const names = split(line, delimiter).map(({ value }) => value);
  const isHeader = names.filter(Boolean).length > 1 && names.every((name) => HEADING.test(name));
  return isHeader ? { delimiter, names, headings: names.join(",") } : undefined;
}

function split(line: string, delimiter: string): { value: string; start: number }[] {
  const cells = [];
  for (let start = 0; start <= line.length;) {
    const closingQuote = line[start] === '"' ? line.indexOf('"', start + 1) : -1;
    const next = line.indexOf(delimiter, Math.max(start, closingQuote));
    const raw = line.slice(start, next < 0 ? undefined : next);
    const value = raw.trim().replace(/^(?:"|\*\*)|(?:"|\*\*)$/g, "");
    cells.push({ value, start: start + raw.indexOf(value) });
    start += raw.length + 1;
  }
  return cells;
}
