import { search } from "../text/search";
import { cellsOf, DELIMITERS, rowFrom, type Cell } from "./csv";
import { areHeadings, HEADING, type Field } from "./field";
import { isKnownLabel } from "./labels";

interface Table {
  delimiter: string;
  names: string[];
  headings: string;
  /** It is a form: each row is a label and its value. */
  isForm?: boolean;
}

const LONGEST_HEADER = 1000;
const MOST_STRAYS = 4;
const FORM_SAMPLE = 400;

/** The cells of every CSV, tab-separated or Markdown table in the text. */
export function* delimitedFields(text: string): Iterable<Field> {
  let table = onlyColumnOf(text);
  let strays = 0;
  let done = 0;
  for (const first of search(text, /[^\r\n]+/g)) {
    const { index } = first;
    if (index < done) continue;
    const line = rowFrom(text, first, table?.delimiter ?? delimiterIn(first[0]) ?? ",");
    done = index + line.length;
    const row = table && rowOf(line, table);
    // A title row that is padded to the table's width comes before the real headings.
    const isSettled = table && row?.length === table.names.length && row.length > 1 && !table.names.includes("");
    const header = isSettled ? undefined : headerOf(line);
    if (table?.isForm && row?.length === 2) {
      strays = 0;
      yield* formField(row, index, table);
    } else if (table && row && fits(row, table) && !(header && isFuller(header, table))) {
      strays = 0;
      for (const [place, { value, start }] of row.entries()) {
        if (value && value !== table.names[place])
          yield {
            start: index + start,
            end: index + start + value.length,
            value,
            label: table.names[place]!,
            labels: table.headings,
            isLine: table.names.length === 1,
          };
      }
    } else if (!table || !/^[\s|:+=-]+$/.test(line)) {
      // A few lines that are no rows, such as a subtotal, do not end a table.
      const form = header && asForm(header, text.slice(index + line.length, index + line.length + FORM_SAMPLE));
      table = form ?? header ?? (++strays <= MOST_STRAYS ? table : undefined);
      if (form) yield* formField(cellsOf(line, form.delimiter), index, form);
    }
  }
}

export const delimiterIn = (line: string): string | undefined => DELIMITERS.find((each) => line.includes(each));

const rowOf = (line: string, { delimiter, names }: Table): Cell[] | undefined =>
  names.length === 1 || line.includes(delimiter) ? cellsOf(line, delimiter) : undefined;

/** A form's first row passes for headings. But its labels go down the first column, not along the first row. */
function asForm(header: Table, below: string): Table | undefined {
  const { delimiter, names } = header;
  if (names.length !== 2 || !isKnownLabel(names[0]!) || isKnownLabel(names[1]!)) return undefined;
  const rows = below.split(/[\r\n]+/).map((line) => cellsOf(line, delimiter));
  const firsts = rows.flatMap((row) => (row.length === 2 ? [row[0]!.value] : []));
  const labels = firsts.filter(isKnownLabel);
  const isForm = labels.length > 0 && 2 * labels.length >= firsts.length;
  return isForm ? { ...header, headings: [names[0], ...labels].join(","), isForm } : undefined;
}

function formField([label, cell]: Cell[], offset: number, { headings }: Table): Field[] {
  const { value, start } = cell!;
  const span = { start: offset + start, end: offset + start + value.length };
  return value ? [{ ...span, value, label: label!.value.replace(/:$/, ""), labels: headings }] : [];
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
  const isColumn =
    rows.length > 1 &&
    HEADING.test(heading) &&
    !heading.includes("  ") &&
    rows.every((row) => /^[^\t|;,:]{1,60}$/.test(row));
  return isColumn ? { delimiter: "\t", names: [heading], headings: heading } : undefined;
}

function headerOf(line: string): Table | undefined {
  const delimiter = line.length < LONGEST_HEADER && delimiterIn(line);
  if (!delimiter) return undefined;
  const names = cellsOf(line, delimiter).map(({ value }) => value.replace(/\s*\n\s*/g, " "));
  return areHeadings(names) ? { delimiter, names, headings: names.join(",") } : undefined;
}
