// Word 97 to 2003, by [MS-DOC]. Its text is a list of pieces, each a run of one or two bytes a character.
import { partOf, viewOf } from "../bytes";
import type { Collector, Reading, Section } from "../extract";
import { Unreadable } from "../gaps";
import { decodeAs } from "../text";
import type { Streams } from "./container";
import { readDrawings } from "./drawings";

const WORD_97 = 0xc1;
const IS_ENCRYPTED = 0x100;
const USES_TABLE_1 = 0x200;
const PIECE_TABLE_AT = 0x1a2;
const TABLES_AT = 0x9a;
/** The styles, the fonts, the printer's settings and the theme, by their places in the header's list of tables. */
const TEXTLESS_TABLES = [1, 15, 27, 28, 29, 181, 182];
const IS_NARROW = 0x4000_0000;
/** The text's parts in their order, each with the place in the header that has its length. The rest is text boxes. */
const PARTS: [Section["kind"], number][] = [
  ["body", 0x4c],
  ["notes", 0x50],
  ["margins", 0x54],
  ["comments", 0x5c],
  ["notes", 0x60],
];

/** The text. Its bytes are wiped from `document`, which leaves what an earlier save had. */
function takePieces(document: Uint8Array, list: Uint8Array, out: Collector): string {
  const view = viewOf(list);
  let at = 0;
  // Lists of formatting come first.
  while (list[at] === 1) at += 3 + view.getUint16(at + 1, true);
  const count = (view.getUint32(at + 1, true) - 4) / 12;
  const edges = at + 5;
  let text = "";
  const taken: Uint8Array[] = [];
  for (let piece = 0; piece < count; piece++) {
    const length = view.getUint32(edges + 4 * piece + 4, true) - view.getUint32(edges + 4 * piece, true);
    const place = view.getUint32(edges + 4 * (count + 1) + 8 * piece + 2, true);
    if (length < 0) throw new Unreadable("damaged");
    out.expect(text.length + length);
    const isNarrow = place & IS_NARROW;
    const bytes = isNarrow ? partOf(document, (place - IS_NARROW) / 2, length) : partOf(document, place, 2 * length);
    text += decodeAs(bytes, isNarrow ? "windows-1252" : "utf-16le");
    taken.push(bytes);
  }
  for (const bytes of taken) bytes.fill(0);
  return text;
}

/* eslint-disable no-control-regex -- Word marks cells, fields and breaks with control characters */
const plain = (text: string): string =>
  text
    .replace(/\x07\x07|[\r\v\f\x0e]/g, "\n")
    .replace(/\x07/g, "\t")
    .replace(/\x1e/g, "-")
    .replace(/[\x13\x14]/g, " ")
    .replace(/[\0-\x08\x0f-\x1f]/g, "");
/* eslint-enable no-control-regex */

/** The table stream has a mail merge's source, variables and authors, among tables that hold no text. */
function withoutTextless(table: Uint8Array, header: DataView): Uint8Array {
  const rest = table.slice();
  for (const index of TEXTLESS_TABLES.filter((each) => each < header.getUint16(TABLES_AT - 2, true))) {
    const start = header.getUint32(TABLES_AT + 8 * index, true);
    rest.fill(0, start, start + header.getUint32(TABLES_AT + 8 * index + 4, true));
  }
  return rest;
}

export async function readDoc(streams: Streams, reading: Reading): Promise<void> {
  const { out } = reading;
  const document = streams.get("WordDocument")!;
  const header = viewOf(document);
  const flags = header.getUint16(0x0a, true);
  if (flags & IS_ENCRYPTED) throw new Unreadable("password");
  if (header.getUint16(2, true) < WORD_97 - 1) throw new Unreadable("legacy");
  const table = streams.get(flags & USES_TABLE_1 ? "1Table" : "0Table") ?? new Uint8Array();
  const list = partOf(table, header.getUint32(PIECE_TABLE_AT, true), header.getUint32(PIECE_TABLE_AT + 4, true));
  const rest = new Uint8Array(document);
  const text = takePieces(rest, list, out);
  let done = 0;
  for (const [kind, lengthAt] of PARTS) {
    const end = done + header.getUint32(lengthAt, true);
    out.section(kind);
    out.add(plain(text.slice(done, end)));
    done = end;
  }
  out.section("details");
  out.add(plain(text.slice(done)));
  await readDrawings(rest, reading);
  await readDrawings(withoutTextless(table, header), reading);
}
