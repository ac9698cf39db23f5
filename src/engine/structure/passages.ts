// What the model is given to read. In a row of a table the cells blur each other, so each is a passage of its own.
import { byPosition, holding, sharedBy, touching } from "../spans";
import { ALPHANUMERIC } from "../text/search";
import type { Passage, Span } from "../types";
import type { Field } from "./field";
import { columnsOf, fieldsOf } from "./index";
import { isKnownLabel } from "./labels";

/** Without a usual heading, fewer rows may be lines of prose with commas in them, which need the lines around them. */
const LEAST_ROWS = 12;
/** Cells further apart than this many characters are not of one table. */
const LONGEST_ROW = 5000;
/** Text between rows is read with this many characters on each side, since an instruction is known by being out of place. */
const CONTEXT = 120;
const LONGEST_LEAD = 50;
const SENTENCE = /(?:\s\S+){3}|\p{Lo}{8}/u;
const AFTER_QUOTED_KEY = /["']\s*:\s*["']?$/;
const FIGURE = /^[-+$€£]?(?:\d{1,5}|[\d,]*\.\d+(?:e[-+]?\d+)?)%?$/i;
const ESCAPES: Record<string, string> = { n: " \n", r: "  ", t: "  ", '"': ' "' };

export interface PlacedPassage extends Passage {
  /** The part of its text that is no heading or context. */
  own: Span;
  /** Every offset of the whole text at which that part stands. */
  starts: number[];
}

/** The passages of a text: its prose, and for each column of a table its different cells. */
export interface Passages {
  prose: PlacedPassage[];
  columns: PlacedPassage[][];
}

const moved = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

/** The ranges of the whole text that a range of a passage stands for. */
export function placesOf({ own, starts }: PlacedPassage, span: Span): Span[] {
  const inside = sharedBy(own, span);
  return inside.start < inside.end ? starts.map((start) => moved(inside, start - own.start)) : [];
}

/** "Anna: see you" and "Subject: lunch" have labels too, but are prose. */
function isCell(text: string, { start, followsLabel, isLine }: Field): boolean {
  return !isLine && (!followsLabel || AFTER_QUOTED_KEY.test(text.slice(Math.max(0, start - 8), start)));
}

function isOfTable(column: Field[]): boolean {
  const { label, followsLabel } = column[0]!;
  return column.length >= LEAST_ROWS || (column.length > 1 && !followsLabel && isKnownLabel(label));
}

/** The columns of the tables in a text, and of its lists of records in JSON. */
export function tableColumnsOf(text: string): Field[][] {
  const columns: Field[][] = [];
  for (const fields of columnsOf(text)) {
    let above: Field | undefined;
    for (const cell of fields.filter((field) => isCell(text, field))) {
      // Records in JSON may each have other keys. Rows of a table have the same headings.
      const follows =
        above && cell.start - above.end < LONGEST_ROW && (cell.followsLabel || cell.labels === above.labels);
      if (follows) columns.at(-1)!.push(cell);
      else columns.push([cell]);
      above = cell;
    }
  }
  // A column with few cells, such as one of notes, is of a table if another under the same headings is.
  const tables = new Set(columns.filter(isOfTable).map(([first]) => first!.labels));
  return columns.filter(([first]) => tables.has(first!.labels));
}

/** The same text at the same offsets, in which a string's written `\n` is no part of the next word. */
function withoutEscapes(text: string): string {
  return text.replace(/\\([nrt"\\])/g, (escape, letter: string, start: number) => {
    const [field] = touching(fieldsOf(text), { start, end: start + 1 });
    return (field && text[field.start - 1] === '"' && ESCAPES[letter]) || escape;
  });
}

/** What a cell is read after: its heading. A sentence, or a cell that has none, needs its row to show where it stands. */
function leadOf(text: string, { start, value, label, labels }: Field): string {
  const hasHeading = /\p{L}/u.test(label);
  if (hasHeading && !SENTENCE.test(value)) return `${label}: `;
  const row = text
    .slice(Math.max(0, start - LONGEST_LEAD), start)
    .split("\n")
    .at(-1)!;
  return hasHeading ? `${labels.slice(-LONGEST_LEAD)}\n${row}` : row;
}

/** `covered` has the values that rules have found, in order and apart. A cell that is one of them needs no model. */
export function passagesOf(source: string, covered: readonly Span[]): Passages {
  const text = withoutEscapes(source);

  /** One passage for each different text among the spans. */
  function distinct<T extends Span>(spans: readonly T[], around: (span: T) => [string, string]): PlacedPassage[] {
    const passages = new Map<string, PlacedPassage>();
    for (const span of spans) {
      const written = text.slice(span.start, span.end);
      if (!ALPHANUMERIC.test(written)) continue;
      if (!passages.has(written)) {
        const [before, after] = around(span);
        const own = moved(span, before.length - span.start);
        const values = touching(covered, span).map((value) => moved(sharedBy(value, span), own.start - span.start));
        const context = [{ start: 0, end: own.start }, ...values, { start: own.end, end: own.end + after.length }];
        passages.set(written, { text: before + written + after, own, covered: context, starts: [] });
      }
      passages.get(written)!.starts.push(span.start);
    }
    return [...passages.values()];
  }

  const columns = tableColumnsOf(source);
  const cells = columns.flat().sort(byPosition);
  const gaps = [...cells, { start: text.length }].map(({ start }, at) => ({
    start: cells[at - 1]?.end ?? 0,
    end: start,
  }));
  return {
    prose: distinct(gaps, ({ start, end }) => [
      text.slice(Math.max(0, start - CONTEXT), start),
      text.slice(end, end + CONTEXT),
    ]),
    columns: columns.map((column) => {
      const unread = column.filter((cell) => !FIGURE.test(cell.value) && !holding(covered, cell));
      return distinct(unread, (cell) => [leadOf(text, cell), ""]);
    }),
  };
}
