import type { Span } from "../../engine/types";
import { blendsIn, colourOf, TINY, WHITE } from "../colour";
import { escapeMarkup, type Slot } from "../slots";
import { builtInFormat, shownNumber } from "./numbers";
import type { Package } from "./package";
import { collectPart } from "./part";
import { elementsNamed, walkXml, type Element } from "./xml";

const MAIN = "xl/workbook.xml";
const LAST_ROW = 1_048_576;

type Piece = Omit<Slot, "at">;

interface Cell {
  column: number;
  unseen: boolean;
  pieces: Piece[];
  shared: boolean;
}

interface Workbook {
  parts: Package;
  /** The runs of each shared string, and the slots made of them so far. */
  strings: Piece[][];
  stringSlots: Slot[];
  styles: { format?: string; unseen: boolean }[];
  from1904: boolean;
}

const isSet = (flag: string | undefined): boolean => flag === "1" || flag === "true";

function sharedStrings(source: string): Piece[][] {
  const strings: Piece[][] = [];
  walkXml(source, {
    open: ({ name }) => name === "si" && strings.push([]),
    text: (text, span, { name }) => name === "t" && strings.at(-1)?.push({ ...span, text, write: escapeMarkup }),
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

function rowsOf(source: string, book: Workbook): Map<number, Cell[]> {
  const rows = new Map<number, Cell[]>();
  const hiddenColumns: Span[] = [];
  let row = [] as Cell[];
  let number = 0;
  let length = 0;

  function valueOf(stored: string, span: Span, cell: Element): Piece[] {
    const { t: type = "n", s: style } = cell.attributes;
    if (type === "s") return book.strings[Number(stored)] ?? [];
    const text = type === "n" ? shownNumber(stored, book.styles[Number(style)]?.format, book.from1904) : stored;
    // A cell that holds a placeholder is no longer a number.
    const tag = source
      .slice(cell.start, cell.end)
      .replace(/\st=(["'])\w*\1/, "")
      .replace(/>$/, ' t="str">');
    return [{ ...span, text, write: escapeMarkup, also: { start: cell.start, end: cell.end, text: tag } }];
  }

  walkXml(source, {
    open({ name, attributes: { r, s, t, min, max, hidden }, parent }) {
      if (name === "col" && isSet(hidden)) hiddenColumns.push({ start: Number(min), end: Number(max) });
      else if (name === "row") {
        number = Math.max(number + 1, Math.min(LAST_ROW, Number(r) || 0));
        row = [];
        rows.set(number, row);
      } else if (name === "c" && parent?.name === "row") {
        const column = r ? columnOf(r) : (row.at(-1)?.column ?? 0) + 1;
        const inHidden = hiddenColumns.some(({ start, end }) => start <= column && column <= end);
        const unseen = inHidden || isSet(parent.attributes.hidden) || !!book.styles[Number(s)]?.unseen;
        row.push({ column, unseen, pieces: [], shared: t === "s" });
      }
    },
    text(text, span, { name, parent }) {
      const isValue = name === "v" && parent?.name === "c";
      const pieces = isValue
        ? valueOf(text, span, parent)
        : name === "t"
          ? [{ ...span, text, write: escapeMarkup }]
          : [];
      for (const piece of pieces) length += piece.text.length;
      book.parts.out.expect(length);
      row.at(-1)?.pieces.push(...pieces);
    },
  });
  return rows;
}

/** A sheet as tab-separated rows, so that a heading is context for its column and a line's number is its row's. */
function readSheet(part: string, name: string, hidden: boolean, book: Workbook): void {
  const {
    parts,
    parts: { out },
  } = book;
  const source = parts.source(part);
  const rows = [...rowsOf(source, book)].map(([number, cells]) => ({
    number,
    cells: cells.filter(({ pieces }) => pieces.length),
  }));
  const used = [...new Set(rows.flatMap(({ cells }) => cells.map(({ column }) => column)))].sort((a, b) => a - b);
  const places = new Map(used.map((column, place) => [column, place]));
  const slots: Slot[] = [];
  out.section("sheet", name);
  let line = 1;
  for (const { number, cells } of rows.filter((row) => row.cells.length)) {
    out.add("\n".repeat(number - line));
    let place = 0;
    for (const { column, unseen, pieces, shared } of cells) {
      out.add("\t".repeat(Math.max(place ? 1 : 0, places.get(column)! - place)));
      place = places.get(column)!;
      for (const piece of pieces) {
        (shared ? book.stringSlots : slots).push({
          ...piece,
          at: out.add(piece.text.replace(/[\t\r\n]/g, " "), hidden || unseen),
        });
      }
    }
    out.add("\t".repeat(used.length - 1 - place));
    line = number;
  }
  // Formulas, links, headers and footers.
  out.section("details");
  parts.slots.set(part, [...slots, ...collectPart(source, out, { except: /^(?:v|is)$/ })]);
}

export function readWorkbook(parts: Package): void {
  const source = parts.source(MAIN);
  const [stringsPart = ""] = parts.unread(/^xl\/sharedStrings\.xml$/i);
  const book: Workbook = {
    parts,
    strings: sharedStrings(parts.source(stringsPart)),
    stringSlots: [],
    styles: cellStyles(parts.source("xl/styles.xml")),
    from1904: isSet(elementsNamed(source, "workbookPr")[0]?.date1904),
  };
  const related = parts.related(MAIN);
  for (const { name = "", id = "", state = "visible" } of elementsNamed(source, "sheet")) {
    const part = related.get(id) ?? "";
    if (parts.members.has(part) && !parts.slots.has(part)) readSheet(part, name, state !== "visible", book);
  }

  // A string that no cell shows any more is still in the file.
  const shown = new Set(book.stringSlots.map(({ start }) => start));
  parts.out.section("details");
  for (const pieces of book.strings.filter(([first]) => first && !shown.has(first.start))) {
    parts.out.separate("\n");
    for (const piece of pieces) book.stringSlots.push({ ...piece, at: parts.out.add(piece.text, true) });
  }
  parts.slots.set(stringsPart, book.stringSlots);
}
