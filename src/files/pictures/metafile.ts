// Windows metafiles, by [MS-WMF], [MS-EMF] and [MS-EMFPLUS]: lists of drawing commands, some with text or a bitmap.
import { joinedBytes, partOf, viewOf } from "../bytes";
import type { Reader } from "../extract";
import { Unreadable } from "../gaps";
import { readParts, type Part } from "../parts";
import { decodeAs } from "../text";

const PLACEABLE = { key: 0x9ac6cdd7, length: 22 };
const WMF = { header: 18, text: 0x521, longText: 0xa32 };
/** Where the bitmap begins in each kind of record that has one. */
const WMF_BITMAPS: Record<number, number> = { 0x940: 22, 0xb41: 26, 0xf43: 28, 0xd33: 24 };
const EMF = { comment: 70, narrowText: 83, wideText: 84, plusSign: 0x2b464d45 };
/** Where each kind of record says where its bitmap is. */
const EMF_BITMAPS: Record<number, number> = { 76: 84, 77: 84, 80: 48, 81: 48, 114: 84, 116: 84 };
const PLUS = { object: 0x4008, text: 0x401c, image: 5, isContinued: 0x8000 };

interface Drawn {
  texts: { text: string; y?: number }[];
  pictures: Uint8Array[];
}

/** A bitmap as Windows holds it in memory, with the header that makes it a BMP file. */
export function bitmapFile(bitmap: Uint8Array): Uint8Array {
  const view = viewOf(bitmap);
  const bits = view.getUint16(14, true);
  const colours = view.getUint32(32, true) || (bits <= 8 ? 2 ** bits : 0);
  const masks = view.getUint32(0, true) === 40 && view.getUint32(16, true) === 3 ? 12 : 0;
  const header = new DataView(new ArrayBuffer(14));
  header.setUint16(0, 0x424d);
  header.setUint32(2, 14 + bitmap.length, true);
  header.setUint32(10, 14 + view.getUint32(0, true) + masks + 4 * colours, true);
  return joinedBytes([new Uint8Array(header.buffer), bitmap]);
}

function* recordsOf(bytes: Uint8Array, from: number, sizeAt: number, unit: number): Iterable<Uint8Array> {
  for (let at = from; at + sizeAt + 4 <= bytes.length;) {
    const size = unit * viewOf(bytes).getUint32(at + sizeAt, true);
    if (size === 0) return;
    if (size < sizeAt + 4) throw new Unreadable("damaged");
    yield partOf(bytes, at, size);
    at += size;
  }
}

function readWmf(bytes: Uint8Array, { texts, pictures }: Drawn): void {
  const from = WMF.header + (viewOf(bytes).getUint32(0, true) === PLACEABLE.key ? PLACEABLE.length : 0);
  for (const record of recordsOf(bytes, from, 0, 2)) {
    const short = (at: number): number => viewOf(record).getUint16(at, true);
    const textAt = (at: number, length: number): string => decodeAs(record.subarray(at, at + length), "windows-1252");
    const type = short(4);
    if (type === 0) return;
    if (type === WMF.text) texts.push({ text: textAt(8, short(6)) });
    // A rectangle comes first if the text is clipped or has a ground.
    else if (type === WMF.longText) texts.push({ text: textAt(short(12) & 6 ? 22 : 14, short(10)), y: short(6) });
    else if (record.length > (WMF_BITMAPS[type] ?? Infinity) + 40) {
      pictures.push(bitmapFile(record.subarray(WMF_BITMAPS[type])));
    }
  }
}

function readEmf(bytes: Uint8Array, { texts, pictures }: Drawn): void {
  const images: Uint8Array[] = [];

  function readPlus(record: Uint8Array): void {
    const view = viewOf(record);
    const flags = view.getUint16(2, true);
    if (view.getUint16(0, true) === PLUS.text) {
      texts.push({ text: decodeAs(record.subarray(40, 40 + 2 * view.getUint32(20, true)), "utf-16le") });
    } else if (view.getUint16(0, true) === PLUS.object && ((flags >> 8) & 0x7f) === PLUS.image) {
      const isContinued = flags & PLUS.isContinued;
      images.push(record.subarray(isContinued ? 16 : 12));
      const length = images.reduce((sum, piece) => sum + piece.length, 0);
      if (isContinued && length < view.getUint32(12, true)) return;
      const image = joinedBytes(images.splice(0));
      // A metafile has a shorter header than a bitmap.
      pictures.push(image.subarray(image[4] === 2 ? 16 : 28));
    }
  }

  for (const record of recordsOf(bytes, 0, 4, 1)) {
    const long = (at: number): number => viewOf(record).getUint32(at, true);
    const type = long(0);
    const bitmapAt = EMF_BITMAPS[type];
    if (type === EMF.wideText || type === EMF.narrowText) {
      const isWide = type === EMF.wideText;
      const letters = partOf(record, long(48), long(44) * (isWide ? 2 : 1));
      texts.push({ text: decodeAs(letters, isWide ? "utf-16le" : "windows-1252"), y: long(40) });
    } else if (bitmapAt && long(bitmapAt + 4)) {
      const pieces = [bitmapAt, bitmapAt + 8].map((at) => partOf(record, long(at), long(at + 4)));
      pictures.push(bitmapFile(joinedBytes(pieces)));
    } else if (type === EMF.comment && record.length > 16 && long(12) === EMF.plusSign) {
      for (const inner of recordsOf(record, 16, 4, 1)) readPlus(inner);
    }
  }
}

export const readMetafile: Reader = async (bytes, reading) => {
  const { out } = reading;
  const drawn: Drawn = { texts: [], pictures: [] };
  (viewOf(bytes).getUint32(0, true) === 1 ? readEmf : readWmf)(bytes, drawn);
  out.section("picture");
  for (const [at, { text, y }] of drawn.texts.entries()) {
    // Some programs draw a line word by word, or letter by letter.
    const before = drawn.texts[at - 1];
    if (y === undefined || y !== before?.y) out.separate("\n");
    else if (text.length > 1 || before.text.length > 1) out.separate(" ");
    out.add(text);
  }
  await readParts(
    drawn.pictures.map((picture, at): Part => [`#${at + 1}`, picture]),
    reading,
  );
  return undefined;
};
