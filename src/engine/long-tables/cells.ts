import { columnsOf } from "../structure";
import { LONG_TABLE, type Field } from "../structure/field";
import { shared } from "../text/search";

/** Cells further apart than this many characters are not of one table. */
const LONGEST_ROW = 5000;
const AFTER_QUOTED_KEY = /["']\s*:\s*["']?$/;

/** "Anna: see you" and "Subject: lunch" have labels too, but are prose, whose lines need those around them. */
function isOfTable(text: string, { start, followsLabel, isLine }: Field): boolean {
  return !isLine && (!followsLabel || AFTER_QUOTED_KEY.test(text.slice(Math.max(0, start - 8), start)));
}

/** Records in JSON may each have other keys. Rows of a table have the same headings. */
const follows = (above: Field, cell: Field): boolean =>
  cell.start - above.end < LONGEST_ROW && (!!cell.followsLabel || cell.labels === above.labels);

/** Fields with one label, parted where one table ends and the next begins. */
function byTable(fields: readonly Field[]): Field[][] {
  const columns: Field[][] = [];
  for (const [at, field] of fields.entries()) {
    if (at > 0 && follows(fields[at - 1]!, field)) columns.at(-1)!.push(field);
    else columns.push([field]);
  }
  return columns;
}

/** The long columns of the tables in a text, and of its lists of records in JSON. */
export const longColumnsOf = shared((text): Field[][] => {
  const isLong = (cells: Field[]): boolean => cells.length >= LONG_TABLE;
  return columnsOf(text)
    .filter(isLong)
    .flatMap((fields) => byTable(fields.filter((field) => isOfTable(text, field))))
    .filter(isLong);
});

const FIGURE = /^[-+$€£]?(?:\d{1,5}|[\d,]*\.\d+(?:e[-+]?\d+)?)%?$/i;

/** An amount or a measurement, which says nothing of anyone. */
export const isFigure = (value: string): boolean => FIGURE.test(value);

export const hasSeveralWords = (value: string): boolean => /\p{L}\S*\s+\S*\p{L}/u.test(value);

/** As many digits as a phone number or an ID has. */
const MANY_DIGITS = /\d(?:\D{0,2}\d){6}/;

/** What a value looks like, roughly enough that most cells of a column look alike. */
export function lookOf(value: string): string {
  const letters = /\p{Lo}/u.test(value) ? "caseless" : /^\p{Lu}/u.test(value) ? "capital" : /\p{L}/u.test(value);
  const digits = MANY_DIGITS.test(value) ? "many" : /\d/.test(value);
  return `${letters} ${digits}`;
}
