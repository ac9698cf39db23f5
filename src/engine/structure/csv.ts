import Papa from "papaparse";

export interface Cell {
  /** As it is written, without the quotes and the padding around it. */
  value: string;
  start: number;
}

export const DELIMITERS = ["\t", "|", ";", ","];

/** `Papa.parse` would set a parser up anew for every row. */
const PARSERS = new Map(DELIMITERS.map((delimiter) => [delimiter, new Papa.Parser({ delimiter, newline: "\n" })]));
/** From inside a quoted cell to the end of the line on which it closes. */
const REST_OF_CELL = /[^"]{0,20000}(?:""[^"]{0,20000}){0,200}"[^\r\n]*/y;
const MOST_BROKEN_CELLS = 20;

const parse = (row: string, delimiter: string): Papa.ParseResult<string[]> =>
  PARSERS.get(delimiter)!.parse(row, 0, false) as Papa.ParseResult<string[]>;

/** The row that begins with a line. It goes on in the next lines while a quoted cell is open. */
export function rowFrom(text: string, { 0: line, index }: RegExpExecArray, delimiter: string): string {
  let row = line;
  for (let count = 0; count < MOST_BROKEN_CELLS && row.includes('"'); count++) {
    const { data, errors } = parse(row, delimiter);
    if (errors.length === 0 && data[0]!.length > 1) return row;
    REST_OF_CELL.lastIndex = index + row.length;
    if (errors[0]?.code !== "MissingQuotes" || !REST_OF_CELL.test(text)) break;
    row = text.slice(index, REST_OF_CELL.lastIndex);
  }
  return line;
}

function valueIn(cell: string): string {
  const bare = cell.trim().replace(/^\*\*|\*\*$|^"(?!")|(?<!")"$/g, "");
  // Data frames write a column of whole numbers with ".0" once it has a gap in it.
  return bare.replace(/^(\d{5,})\.0$/, "$1");
}

/** The cells of a row, each with its offset in it. Quotes that do not pair up are text. */
export function cellsOf(row: string, delimiter: string): Cell[] {
  const { data, errors } = parse(row, delimiter);
  let at = 0;
  return (errors.length ? row.split(delimiter) : (data[0] ?? [""])).map((parsed) => {
    const quotes = Number(errors.length === 0 && row[at] === '"');
    const written = quotes ? parsed.replaceAll('"', '""') : parsed;
    const value = valueIn(written);
    const start = at + quotes + written.indexOf(value);
    at = row.indexOf(delimiter, at + written.length + 2 * quotes) + 1;
    return { value, start };
  });
}
