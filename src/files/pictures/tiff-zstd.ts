// ImageMagick's build has no ZSTD, so such strips and tiles are packed again with Deflate. The layout is TIFF 6.0's.
import { zlibSync } from "fflate";
import { Decompress } from "fzstd";
import { joinedBytes, partOf, viewOf } from "../bytes";
import { LIMITS, Unreadable } from "../gaps";

const COMPRESSION = { tag: 259, deflate: 8, zstd: 50_000 };
/** The tags that say where the strips or the tiles are, and how long. */
const PIECES = { starts: [273, 324], lengths: [279, 325] };
const TYPE = { short: 3, long: 4 };
const ENTRY = 12;

export function withoutZstd(file: Uint8Array): Uint8Array {
  const bytes = Uint8Array.from(file);
  const view = viewOf(bytes);
  const isLittle = bytes[0] === 0x49;
  const short = (at: number): number => view.getUint16(at, isLittle);
  const long = (at: number): number => view.getUint32(at, isLittle);
  const parts: Uint8Array[] = [bytes];
  let length = bytes.length;

  function append(part: Uint8Array): number {
    parts.push(part);
    length += part.length;
    return length - part.length;
  }

  function numbersAt(entry: number): number[] {
    const size = short(entry + 2) === TYPE.short ? 2 : 4;
    const count = Math.min(long(entry + 4), bytes.length);
    const from = count * size > 4 ? long(entry + 8) : entry + 8;
    return Array.from({ length: count }, (_, at) => (size === 2 ? short : long)(from + size * at));
  }

  function setNumbers(entry: number, numbers: number[]): void {
    const list = new DataView(new ArrayBuffer(4 * numbers.length));
    for (const [at, number] of numbers.entries()) list.setUint32(4 * at, number, isLittle);
    view.setUint16(entry + 2, TYPE.long, isLittle);
    view.setUint32(entry + 8, numbers.length > 1 ? append(new Uint8Array(list.buffer)) : numbers[0]!, isLittle);
  }

  function repacked(piece: Uint8Array): Uint8Array {
    const chunks: Uint8Array[] = [];
    let size = length;
    new Decompress((chunk) => {
      size += chunk.length;
      if (size > LIMITS.unpacked) throw new Unreadable("unpacked");
      chunks.push(chunk.slice());
    }).push(piece, true);
    return zlibSync(joinedBytes(chunks), { level: 0 });
  }

  const seen = new Set<number>();
  for (let page = long(4); page && !seen.has(page); page = long(page + 2 + ENTRY * short(page))) {
    seen.add(page);
    const entries = Array.from({ length: short(page) }, (_, at) => page + 2 + ENTRY * at);
    const entryOf = (...tags: number[]): number | undefined => entries.find((entry) => tags.includes(short(entry)));
    const [compression, starts, lengths] = [[COMPRESSION.tag], PIECES.starts, PIECES.lengths].map((tags) =>
      entryOf(...tags),
    );
    if (!compression || !starts || !lengths || short(compression + 8) !== COMPRESSION.zstd) continue;
    const sizes = numbersAt(lengths);
    const newSizes: number[] = [];
    const newStarts = numbersAt(starts).map((start, at) => {
      const piece = repacked(partOf(bytes, start, sizes[at]!));
      newSizes.push(piece.length);
      return append(piece);
    });
    setNumbers(starts, newStarts);
    setNumbers(lengths, newSizes);
    view.setUint16(compression + 8, COMPRESSION.deflate, isLittle);
  }
  return parts.length > 1 ? joinedBytes(parts) : file;
}
