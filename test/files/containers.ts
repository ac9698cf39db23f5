// Small files in the formats that no library here writes.
import CFB from "cfb";
import { zip } from "./samples";

export const wide = (text: string) => Buffer.from(text, "utf16le");
export const shorts = (...numbers: number[]) => Buffer.from(Uint16Array.from(numbers).buffer);
export const longs = (...numbers: number[]) => Buffer.from(Uint32Array.from(numbers).buffer);

export function compound(streams: Record<string, Buffer>): Buffer {
  const container = CFB.utils.cfb_new();
  for (const [path, content] of Object.entries(streams)) CFB.utils.cfb_add(container, path, content);
  return CFB.write(container, { type: "buffer" });
}

/** The body is a piece of one byte a character, and the footer one of two. */
export function doc(body: string, footer: string, leftover = ""): Buffer {
  const header = Buffer.alloc(1024);
  const edges = longs(0, body.length, body.length + footer.length);
  const places = [0x4000_0000 + 2 * header.length, header.length + body.length];
  const pieces = Buffer.concat([edges, ...places.flatMap((place) => [shorts(0), longs(place), shorts(0)])]);
  const table = Buffer.concat([Buffer.of(2), longs(pieces.length), pieces]);
  header.writeUInt16LE(0xc1, 2);
  header.writeUInt32LE(body.length, 0x4c);
  header.writeUInt32LE(footer.length, 0x54);
  header.writeUInt32LE(table.length, 0x1a6);
  return compound({
    WordDocument: Buffer.concat([header, Buffer.from(body, "latin1"), wide(footer), wide(leftover)]),
    "0Table": table,
  });
}

export function record(type: number, ...parts: Buffer[]) {
  const content = Buffer.concat(parts);
  return Buffer.concat([shorts(type, content.length), content]);
}

/** Headings, an address that is cut in two by the end of a record, and a date. */
export function xls(...more: Buffer[]): Buffer {
  const narrow = (text: string, length = text.length) => Buffer.concat([shorts(length), Buffer.from(`\0${text}`)]);
  const book = (sheetAt: number) =>
    Buffer.concat([
      record(0x809, shorts(0x600, 5)),
      record(0xe0, shorts(0, 0)),
      record(0xe0, shorts(0, 14)),
      record(0x85, longs(sheetAt), shorts(0), Buffer.from("\x05\0Staff")),
      record(0xfc, longs(3, 3), narrow("Mail"), narrow("DOB"), narrow("zo", "zoë@example.org".length)),
      record(0x3c, Buffer.of(1), wide("ë@example.org")),
    ]);
  const cell = (row: number, column: number, index: number) => record(0xfd, shorts(row, column, 0), longs(index));
  const sheet = [record(0x809, shorts(0x600, 0x10)), cell(0, 0, 0), cell(0, 1, 1), cell(1, 0, 2)];
  const date = record(0x27e, shorts(1, 1, 1), longs((31_200 << 2) | 2));
  return compound({ Workbook: Buffer.concat([book(book(0).length), ...sheet, date, ...more]) });
}

/** The file with more streams. */
export function withStreams(file: Buffer, streams: Record<string, Buffer>): Buffer {
  const container = CFB.parse(file);
  for (const [path, content] of Object.entries(streams)) CFB.utils.cfb_add(container, path, content);
  return CFB.write(container, { type: "buffer" });
}

/** The second stream of properties, with one text in the set that people add to. */
export function ownProperty(text: string): Buffer {
  const set = (value: Buffer) => Buffer.concat([longs(16 + value.length, 1, 2, 16), value]);
  const first = set(longs(3, 0));
  const ids = [0xd5cdd502, 0xd5cdd505].map((id, at) => longs(id, 0, 0, 0, 68 + at * first.length));
  const value = Buffer.concat([longs(0x1e, text.length + 1), Buffer.from(`${text}\0`)]);
  return Buffer.concat([longs(0xfffe, 0, 0, 0, 0, 0, 2), ...ids, first, set(value)]);
}

/** A VBA project. The module's second line copies its first ten letters from the first. */
export function macros(line: string): Buffer {
  const literals = (text: string) => text.match(/[^]{1,8}/g)!.flatMap((eight) => [0, ...Buffer.from(eight)]);
  const packed = Buffer.from([
    ...literals('Attribute VB = "'),
    1,
    ...shorts((15 << 12) | 7),
    ...Buffer.from("x\r\n    "),
    ...literals(line),
  ]);
  const module = Buffer.concat([Buffer.alloc(40, 0xff), Buffer.of(1), shorts(0xb000 + packed.length - 1), packed]);
  return compound({
    "VBA/dir": Buffer.of(1, 0, 0),
    "VBA/_VBA_PROJECT": Buffer.of(0xcc, 0x61, 0),
    "VBA/Module1": module,
  });
}

export function ppt(text: string): Buffer {
  const atom = (flags: number, type: number, body: Buffer) =>
    Buffer.concat([shorts(flags, type), longs(body.length), body]);
  return compound({ "PowerPoint Document": atom(0xf, 0x3ee, atom(0, 0xfa0, wide(text))) });
}

/** An enhanced metafile that draws one text. */
export function emf(text: string): Buffer {
  const header = Buffer.concat([longs(1, 88), Buffer.alloc(32), Buffer.from(" EMF"), Buffer.alloc(44)]);
  const letters = wide(text.padEnd(text.length + (text.length % 2)));
  return Buffer.concat([
    header,
    longs(84, 76 + letters.length),
    Buffer.alloc(36),
    longs(text.length, 76),
    Buffer.alloc(24),
    letters,
  ]);
}

export const msg = (body: string, attachment: Buffer): Buffer =>
  compound({
    "__substg1.0_0C1A001F": wide("Ines Okafor"),
    "__substg1.0_5D01001F": wide("from@example.org"),
    "__substg1.0_1000001F": wide(body),
    "__recip_version1.0_#00000000/__substg1.0_39FE001E": Buffer.from("to@example.org"),
    "__attach_version1.0_#00000000/__substg1.0_3707001F": wide("notes.txt"),
    "__attach_version1.0_#00000000/__substg1.0_37010102": attachment,
    "__attach_version1.0_#00000001/__substg1.0_3701000D/__substg1.0_1000001F": wide("enclosed@example.org"),
  });

export function tar(members: Record<string, string>): Buffer {
  const blocks = Object.entries(members).flatMap(([name, text]) => {
    const header = Buffer.alloc(512);
    header.write(name);
    header.write(text.length.toString(8).padStart(11, "0"), 124);
    header.write("0", 156);
    header.write("ustar\x0000", 257);
    return [header, Buffer.from(text.padEnd(512 * Math.ceil(text.length / 512), "\0"))];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export const epub = (first: string, second: string): Buffer =>
  zip({
    mimetype: "application/epub+zip",
    "META-INF/container.xml": '<container><rootfile full-path="book/index.opf"/></container>',
    "book/a.xhtml": `<html><p>${second}</p></html>`,
    "book/b c.xhtml": `<html><p>${first}</p></html>`,
    "book/index.opf":
      '<package><item id="a" href="a.xhtml"/><item id="b" href="b%20c.xhtml"/><itemref idref="b"/><itemref idref="a"/></package>',
  });
