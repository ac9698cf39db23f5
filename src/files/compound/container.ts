import CFB from "cfb";
import { Unreadable } from "../gaps";

/** The streams of a compound file, the container of Office before 2007 and of Outlook, by their paths. */
export type Streams = Map<string, Uint8Array>;

const STREAM = 2;

export function streamsOf(bytes: Uint8Array): Streams {
  const { FileIndex: entries, FullPaths: paths } = CFB.parse(bytes);
  const streams: Streams = new Map();
  for (const [index, { type, content }] of entries.entries()) {
    const path = paths[index]!.slice(paths[0]!.length);
    if (Number(type) === STREAM) streams.set(path, Uint8Array.from(content ?? []));
  }
  return streams;
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A part of a stream, which must be there whole. */
export function partOf(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (start + length > bytes.length) throw new Unreadable("damaged");
  return bytes.subarray(start, start + length);
}
