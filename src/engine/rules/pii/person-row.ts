// Rows about a person that have no headings to say what each cell is.
import { touching } from "../../spans";
import { fieldsOf } from "../../structure";
import type { Span } from "../../types";
import { after, before, candidates, nearNumbers, spansOf } from "../pattern";
import { isPersonsName, nameShape } from "./name-shape";

const OLD_CELL =
  /(?<=[,;|\t] ?"?)(?:(?:19\d\d|200\d)-\d\d-\d\d|\d\d?[./]\d\d?[./](?:19\d\d|200\d))(?="? ?(?:[,;|\t\r\n]|$))/g;
const CONTACT_OR_ID = /\w@\w|\d{3}-\d\d-\d{4}|\d{13}|\d{4} \d{4} \d{4}|\+\d\d|\d{3}\)?[ -]\d{3}-\d{4}/;
const NAME_CELL = /(?:^|[,;|\t] ?)"?\p{Lu}[\p{L}'-]+"?[ ,;|\t]{1,3}"?\p{Lu}[\p{L}'-]+/u;
const FULL_NAME_CELL = new RegExp(
  String.raw`(?<=(?:^|[,;|\t] ?)"?)(?=[^,;|\t ]+ )${nameShape()}(?="? ?(?:[,;|\t]|$))`,
  "gu",
);

const rowAround = (text: string, cell: Span): Span => ({
  start: cell.start - before(text, cell, 200).split("\n").at(-1)!.length,
  end: cell.end + after(text, cell, 200).split(/[\r\n]/, 1)[0]!.length,
});

function isInPersonsRow(text: string, cell: Span): boolean {
  if (touching(fieldsOf(text), cell).some(({ label, isLine }) => !isLine && /\p{L}/u.test(label))) return false;
  const { start, end } = rowAround(text, cell);
  const row = text.slice(start, cell.start) + text.slice(cell.end, end);
  return CONTACT_OR_ID.test(row) && NAME_CELL.test(row) && row.split(/[,;|\t]/).length > 2;
}

/** With no heading to say otherwise, a date that long ago, in a row with a person's name and number, is their birth. */
export const birthsInRows = (text: string): Iterable<Span> =>
  spansOf(text, OLD_CELL, (cell) => isInPersonsRow(text, cell), nearNumbers(text));

/** The first full name of each of those rows. Among so many figures the model has little to go by. */
export function* namesInRows(text: string): Iterable<Span> {
  for (const birth of birthsInRows(text)) {
    const { start, end } = rowAround(text, birth);
    const [name] = candidates(text.slice(start, end), FULL_NAME_CELL);
    if (name && isPersonsName(name.value)) yield { start: start + name.start, end: start + name.end };
  }
}
