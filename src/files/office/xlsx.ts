import type { Edit } from "../../engine/spans";
import type { Span } from "../../engine/types";
import { blendsIn, colourOf, TINY, WHITE } from "../colour";
import { edited, editsIn, escapeMarkup } from "../slots";
import { builtInFormat, shownNumber } from "./numbers";
import type { Package } from "./package";
import { collectPart } from "./part";
import { elementsNamed, walkXml } from "./xml";

const MAIN = "xl/workbook.xml";
const LAST_ROW = 1_048_576;

/** A text that the workbook stores once, however many cells show it. Its span is its element. */
interface SharedString extends Span {
  text: string;
  /** Where each cell that shows it stands in the extract. */
  places?: number[];
}

interface Cell extends Span {
  row: number;
  column: number;
  unseen: boolean;
  text: string;
  /** Where its opening tag ends. */
  tagEnd: number;
  shared?: SharedString;
  /** The range of a formula's last result. */
  result?: Span;
}

interface Workbook {
  parts: Package;
  strings: SharedString[];
  styles: { format?: string; unseen: boolean }[];
  from1904: boolean;
}

const isSet = (flag: string | undefined): boolean => flag === "1" || flag === "true";

function sharedStrings(source: string): SharedString[] {
  const strings: SharedString[] = [];
  walkXml(source, {
    open: ({ name, start }) => name === "si" && strings.push({ start, end: start, text: "", places: undefined }),
    text(text, _, { name, parent }) {
      // A Japanese cell's reading is a text of its own.
      if (name === "t" && strings.length) strings.at(-1)!.text += parent?.name === "rPh" ? ` ${text}` : text;
    },
    close({ name }, end) {
      if (name === "si") strings.at(-1)!.end = end;
    },
  });
  return strings;
}

function cellStyles(source: string): Workbook["styles"] {
  const formats = new Map<string, string>();
  const styles = [] as Workbook["styles"];
  const fonts = [] as { ink?: number; size?: number }[];
  const fills = [] as (number | null)[];
  walkXml(source, {
    open({ name, attributes: { numFmtId = "", formatCode = "", rgb, theme, val, fontId, fillId }, parent }) {
      const colour = theme === "0" ? WHITE : colourOf(rgb?.slice(-6));
      const font = parent?.parent?.name === "fonts" ? fonts.at(-1) : undefined;
      if (name === "numFmt") formats.set(numFmtId, formatCode);
      else if (parent?.name === "fonts") fonts.push({});
      else if (parent?.name === "fills") fills.push(WHITE);
      else if (font && name === "color") font.ink = colour;
      else if (font && name === "sz") font.size = Number(val);
      else if (name === "fgColor" && parent?.parent?.parent?.name === "fills") fills[fills.length - 1] = colour ?? null;
      else if (parent?.name === "cellXfs") {
        const { ink, size = Infinity } = fonts[Number(fontId)] ?? {};
        const { [Number(fillId)]: paper = WHITE } = fills;
        const format = formats.get(numFmtId) ?? builtInFormat(numFmtId);
        styles.push({ format, unseen: size <= TINY || blendsIn(ink, paper) || format === ";;;" });
      }
    },
  });
  return styles;
}

const columnOf = (reference: string): number =>
  [...reference.replace(/\d+$/, "")].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0);

/** The cells that show something. */
function cellsOf(source: string, book: Workbook): Cell[] {
  const cells: Cell[] = [];
  let length = 0;
  const hiddenColumns: Span[] = [];
  let row = 0;
  let column = 0;
  let cell: Cell | undefined;
  let isFormula = false;
  walkXml(source, {
    open(element) {
      const { name, attributes, parent, start, end } = element;
      const { r, s, min, max, hidden } = attributes;
      if (name === "col" && isSet(hidden)) hiddenColumns.push({ start: Number(min), end: Number(max) });
      else if (name === "f") isFormula = true;
      else if (name === "row") {
        row = Math.max(row + 1, Math.min(LAST_ROW, Number(r) || 0));
        column = 0;
      } else if (name === "c" && parent?.name === "row") {
        column = Math.max(column + 1, r ? columnOf(r) : 0);
        const inHidden = hiddenColumns.some((range) => range.start <= column && column <= range.end);
        const unseen = inHidden || isSet(parent.attributes.hidden) || !!book.styles[Number(s)]?.unseen;
        cell = { start, end, row, column, unseen, text: "", tagEnd: end, shared: undefined, result: undefined };
        isFormula = false;
      }
    },
    text(text, span, { name, parent }) {
      if (!cell || (name !== "v" && name !== "t")) return;
      const { t: type = "n", s: style } = name === "v" ? parent!.attributes : { t: "inlineStr", s: "" };
      if (type === "s") cell.shared = book.strings[Number(text)];
      else cell.text += type === "n" ? shownNumber(text, book.styles[Number(style)]?.format, book.from1904) : text;
      if (isFormula) cell.result = span;
    },
    close({ name }, end) {
      if (name !== "c" || !cell) return;
      cell.text = cell.shared?.text ?? cell.text;
      cell.end = end;
      length += cell.text.length;
      book.parts.out.expect(length);
      if (cell.text) cells.push(cell);
      cell = undefined;
    },
  });
  return cells;
}

const prefixAt = (source: string, { start }: Span): string =>
  /^<(\w+:)?/.exec(source.slice(start, start + 20))![1] ?? "";

function stringIn(name: string, prefix: string, text: string): string {
  return `<${prefix}${name}><${prefix}t xml:space="preserve">${escapeMarkup(text)}</${prefix}t></${prefix}${name}>`;
}

/** What a shared string becomes: what the first cell that changes it shows. */
function newTextOf({ text, places = [] }: SharedString, edits: readonly Edit[]): string {
  const at = places.find((place) => editsIn({ at: place, text }, edits).length > 0);
  return at === undefined ? text : edited(text, at, edits);
}

/** Makes a cell hold a text. It is no longer a number or a date, but a formula stays one. */
function changesTo(source: string, cell: Cell, text: string): Edit[] {
  const { start, end, tagEnd, result } = cell;
  const tag = source.slice(start, tagEnd).replace(/\st=(["'])\w*\1/, "");
  const typed = (type: string): string => tag.replace(/>$/, ` t="${type}">`);
  if (result) {
    return [
      { start, end: tagEnd, text: typed("str") },
      { ...result, text: escapeMarkup(text) },
    ];
  }
  const prefix = prefixAt(source, cell);
  return [{ start, end, text: `${typed("inlineStr")}${stringIn("is", prefix, text)}</${prefix}c>` }];
}

/** The same offsets, with blanks for the rows that hold cells and no more. They are most of a sheet, and have been read. */
const withoutPlainRows = (source: string): string =>
  source.replace(/<row\b[^>]*(?<!\/)>[^]*?<\/row>/g, (row) =>
    /<(?!\/?(?:row|c|v|is|t)\b)/.test(row) ? row : " ".repeat(row.length),
  );

/** A sheet as tab-separated rows, so that a heading is context for its column and a line's number is its row's. */
function readSheet(part: string, name: string, hidden: boolean, book: Workbook): void {
  const { parts } = book;
  const { out } = parts;
  const source = parts.source(part);
  const cells = cellsOf(source, book);
  const used = new Set(cells.map(({ column }) => column));
  const columns = new Map([...used].sort((a, b) => a - b).map((column, place) => [column, place]));
  const places: number[] = [];
  let line = 1;
  let place = 0;
  const endRow = (): unknown => places.length && out.add("\t".repeat(used.size - 1 - place));
  out.section("sheet", name);
  for (const { row, column, unseen, text, shared } of cells) {
    if (row > line) {
      endRow();
      out.add("\n".repeat(row - line));
      line = row;
      place = 0;
    }
    out.add("\t".repeat(columns.get(column)! - place));
    place = columns.get(column)!;
    places.push(out.add(text.replace(/[\t\r\n]/g, " "), hidden || unseen));
    if (shared?.places) shared.places.push(places.at(-1)!);
    else if (shared) shared.places = [places.at(-1)!];
  }
  endRow();

  function changes(again: string, edits: readonly Edit[]): Edit[] {
    const stored = new Map<SharedString, string>();
    return cells.flatMap((cell, index) => {
      const { shared } = cell;
      if (shared?.places?.length === 1) return [];
      if (shared && !stored.has(shared)) stored.set(shared, newTextOf(shared, edits));
      const text = edited(cell.text, places[index]!, edits);
      // A cell that is kept gets a text of its own, if the same text is hidden in another.
      return text === (shared ? stored.get(shared) : cell.text) ? [] : changesTo(again, cell, text);
    });
  }
  // Formulas, links, headers and footers.
  out.section("details");
  parts.done.set(part, { ...collectPart(withoutPlainRows(source), out, { except: /^(?:v|is)$/ }), changes });
}

export function readWorkbook(parts: Package): void {
  const source = parts.source(MAIN);
  const [stringsPart = ""] = parts.unread(/^xl\/sharedStrings\.xml$/i);
  const book: Workbook = {
    parts,
    strings: sharedStrings(parts.source(stringsPart)),
    styles: cellStyles(parts.source("xl/styles.xml")),
    from1904: isSet(elementsNamed(source, "workbookPr")[0]?.date1904),
  };
  const related = parts.related(MAIN);
  for (const { name = "", id = "", state = "visible" } of elementsNamed(source, "sheet")) {
    const part = related.get(id) ?? "";
    if (parts.members.has(part) && !parts.done.has(part)) readSheet(part, name, state !== "visible", book);
  }

  // A string that no cell shows any more is still in the file.
  parts.out.section("details");
  for (const shared of book.strings.filter(({ text, places }) => text && !places)) {
    parts.out.separate("\n");
    shared.places = [parts.out.add(shared.text, true)];
  }
  const changes = (again: string, edits: readonly Edit[]): Edit[] =>
    book.strings.flatMap((shared) => {
      const text = newTextOf(shared, edits);
      const { start, end } = shared;
      return text === shared.text ? [] : [{ start, end, text: stringIn("si", prefixAt(again, shared), text) }];
    });
  parts.done.set(stringsPart, { slots: [], inlaid: [], changes });
}
