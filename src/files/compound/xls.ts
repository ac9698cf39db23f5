import { joinedBytes, viewOf } from "../bytes";
import type { Collector, Reading } from "../extract";
import { Unreadable } from "../gaps";
import { builtInFormat, shownNumber } from "../office/numbers";
import { collectScraps } from "../scraps";
import { decodeAs } from "../text";
import type { Streams } from "./container";
import { readDrawings } from "./drawings";
import { recordsOf, type XlsRecord } from "./records";

const TYPES = {
  formula: 0x06,
  header: 0x14,
  footer: 0x15,
  from1904: 0x22,
  password: 0x2f,
  linkedCells: 0x5a,
  sheetName: 0x85,
  numbers: 0xbd,
  pivotNumber: 0xc9,
  richLabel: 0xd6,
  style: 0xe0,
  drawings: 0xeb,
  strings: 0xfc,
  sharedString: 0xfd,
  note: 0x1b6,
  link: 0x1b8,
  number: 0x203,
  label: 0x204,
  formulaString: 0x207,
  packedNumber: 0x27e,
  format: 0x41e,
  begin: 0x809,
};
const TEXTLESS = [
  // Margins and the printer's settings.
  ...[0x26, 0x27, 0x28, 0x29, 0x4d, 0xa1],
  // Empty cells, rows and indexes.
  ...[0xbe, 0xd7, 0xff, 0x201, 0x208, 0x20b],
  // Fonts, styles and themes.
  ...[0x31, 0x293, 0x87d, 0x88d, 0x88e, 0x892, 0x896, 0x8a4, 0x8a5],
];
const LINKED = { number: 1, text: 2 };
const STRING_TOKEN = 0x17;
const EXCEL_97 = 0x600;
const MOST_COLUMNS = 256;

/** An integer, or the upper half of a float, either of which may be in hundredths. */
function unpacked(packed: number): number {
  const float = new DataView(new ArrayBuffer(8));
  float.setInt32(0, packed & ~3);
  return (packed & 2 ? packed >> 2 : float.getFloat64(0)) / (packed & 1 ? 100 : 1);
}

/** A link's address stands in UTF-16 among bytes whose layout depends on the kind of link. */
const addressesIn = (bytes: Uint8Array): string[] =>
  decodeAs(bytes.subarray(32), "utf-16le").match(/[ -~\u00c0-\u024f]{6,}/g) ?? [];

/** In a formula, a string follows its token, its length, and whether it has two bytes a character. */
function* stringsIn(formula: Uint8Array): Iterable<string> {
  for (let at = formula.indexOf(STRING_TOKEN); at >= 0; at = formula.indexOf(STRING_TOKEN, at + 1)) {
    const [length = 0, isWide = 2] = formula.subarray(at + 1, at + 3);
    const letters = formula.subarray(at + 3, at + 3 + length * (1 + isWide));
    const text = isWide < 2 ? decodeAs(letters, isWide ? "utf-16le" : "windows-1252") : "";
    if (text.length === length && !/[^\P{Cc}\s]/u.test(text)) yield text;
  }
}

class Workbook {
  readonly drawings: Uint8Array[] = [];
  /** Names, queries and whatever else no part of this reader knows. */
  readonly others: Uint8Array[] = [];
  private readonly strings: string[] = [];
  private readonly formats = new Map<number, string>();
  private readonly styles: number[] = [];
  private readonly sheetNames = new Map<number, string>();
  private from1904 = false;
  private sheet = "";
  private rows: string[][] = [];
  private sideNotes: string[] = [];
  /** The cell of the latest formula, whose text follows in a record of its own. */
  private waiting = { row: 0, column: 0 };

  constructor(private readonly out: Collector) {}

  private put(row: number, column: number, text: string): void {
    if (column >= MOST_COLUMNS) throw new Unreadable("damaged");
    this.rows[row] ??= [];
    this.rows[row][column] = text.replace(/[\t\r\n]+/g, " ");
  }

  private shown(value: number, style: number): string {
    const format = this.styles[style] ?? 0;
    return shownNumber(String(value), this.formats.get(format) ?? builtInFormat(String(format)), this.from1904);
  }

  endSheet(): void {
    if (this.sheet) this.out.section("sheet", this.sheet);
    // Rows are as wide as each other, so that a table's cells stay under their headings.
    const width = this.rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
    for (const cells of this.rows) {
      this.out.add(`${cells ? Array.from({ length: width }, (_, at) => cells[at] ?? "").join("\t") : ""}\n`);
    }
    if (this.sheet) this.out.section("comments");
    for (const line of new Set([this.sheet, ...this.sideNotes])) if (line) this.out.add(`${line}\n`);
    this.rows = [];
    this.sideNotes = [];
  }

  private readCell(record: XlsRecord): void {
    const row = record.short();
    const column = record.short();
    if (record.type === TYPES.numbers) {
      for (let at = column; record.left >= 6; at++) {
        const style = record.short();
        this.put(row, at, this.shown(unpacked(record.long()), style));
      }
      return;
    }
    const style = record.short();
    if (record.type === TYPES.sharedString) return this.put(row, column, this.strings[record.long()] ?? "");
    if (record.type === TYPES.label || record.type === TYPES.richLabel) return this.put(row, column, record.text());
    if (record.type === TYPES.packedNumber) return this.put(row, column, this.shown(unpacked(record.long()), style));
    // A formula whose result is no number has one that is not a number.
    const value = viewOf(record.take(8)).getFloat64(0, true);
    this.waiting = { row, column };
    if (record.left) this.sideNotes.push(...stringsIn(record.take(record.left)));
    if (!Number.isNaN(value)) this.put(row, column, this.shown(value, style));
  }

  /** The values that were last seen in a row of another workbook. */
  private readLinked(record: XlsRecord): void {
    record.skip(4);
    const cells: string[] = [];
    while (record.left > 0) {
      const kind = record.byte();
      if (kind === LINKED.text) cells.push(record.text());
      else if (kind === LINKED.number) cells.push(String(viewOf(record.take(8)).getFloat64(0, true)));
      else record.skip(8);
    }
    this.sideNotes.push(cells.join("\t"));
  }

  read(record: XlsRecord): void {
    switch (record.type) {
      case TYPES.begin:
        if (record.offset === 0 && record.short() !== EXCEL_97) throw new Unreadable("legacy");
        // A chart inside a sheet begins too, and has no name.
        if (!this.sheetNames.has(record.offset)) return;
        this.endSheet();
        this.sheet = this.sheetNames.get(record.offset)!;
        return;
      case TYPES.password:
        throw new Unreadable("password");
      case TYPES.from1904:
        this.from1904 = record.short() === 1;
        return;
      case TYPES.format:
        return void this.formats.set(record.short(), record.text());
      case TYPES.style:
        record.skip(2);
        return void this.styles.push(record.short());
      case TYPES.sheetName: {
        const offset = record.long();
        record.skip(2);
        return void this.sheetNames.set(offset, record.text(record.byte()));
      }
      case TYPES.strings:
        record.skip(4);
        // Some programs write a count that is too high.
        for (let count = record.long(); count > 0 && !record.isDone; count--) this.strings.push(record.text());
        return;
      case TYPES.formulaString:
        return this.put(this.waiting.row, this.waiting.column, record.text());
      case TYPES.header:
      case TYPES.footer:
        return void (record.left && this.sideNotes.push(record.text().replace(/&(?:"[^"]*"|\d+|[A-Z])/g, " ")));
      case TYPES.note: {
        record.skip(10);
        const length = record.short();
        record.skip(record.left);
        return void (length && this.sideNotes.push(record.text(length)));
      }
      case TYPES.link:
        return void this.sideNotes.push(...addressesIn(record.parts[0]!));
      case TYPES.drawings:
        return void this.drawings.push(joinedBytes(record.parts));
      case TYPES.linkedCells:
        return this.readLinked(record);
      case TYPES.pivotNumber:
        return void this.sideNotes.push(String(viewOf(record.take(8)).getFloat64(0, true)));
      case TYPES.formula:
      case TYPES.number:
      case TYPES.numbers:
      case TYPES.packedNumber:
      case TYPES.label:
      case TYPES.richLabel:
      case TYPES.sharedString:
        return this.readCell(record);
      default:
        if (!TEXTLESS.includes(record.type)) this.others.push(joinedBytes(record.parts));
    }
  }
}

/** Every sheet of an Excel 97 to 2003 workbook as tab-separated rows, then its pivot tables' caches, and all else. */
export async function readXls(streams: Streams, reading: Reading): Promise<void> {
  const { out } = reading;
  const named = (path: RegExp): Uint8Array[] =>
    [...streams].flatMap(([name, bytes]) => (path.test(name) ? [bytes] : []));
  // Some files have the same workbook again for Excel 95, as "Book".
  const main = named(/^workbook$/i)[0] ?? named(/^book$/i)[0];
  const workbook = new Workbook(out);
  for (const stream of [main!, ...named(/^_SX_DB_CUR\//)])
    for (const record of recordsOf(stream)) workbook.read(record);
  workbook.endSheet();
  out.section("details");
  for (const bytes of workbook.others) collectScraps(bytes, out);
  await readDrawings(joinedBytes(workbook.drawings), reading);
}
