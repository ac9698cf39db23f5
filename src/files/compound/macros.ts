// A VBA module's stream has its compiled form, and then its source, packed as [MS-OVBA] 2.4.1 says.
import { viewOf } from "../bytes";
import type { Collector } from "../extract";
import { decodeAs } from "../text";

/** Every source begins with "Attribute", whose first eight letters cannot be packed. */
const OPENING = "\0Attribut";
const CHUNK = 4096;
const IS_PACKED = 0x8000;

function unpackChunk(chunk: Uint8Array): number[] {
  const text: number[] = [];
  for (let at = 0; at < chunk.length && text.length < CHUNK;) {
    const flags = chunk[at++]!;
    for (let bit = 0; bit < 8 && at < chunk.length; bit++) {
      if (!((flags >> bit) & 1)) {
        text.push(chunk[at++]!);
        continue;
      }
      const token = viewOf(chunk).getUint16(at, true);
      at += 2;
      // The longer the text, the more of a token's bits say how far back to copy from.
      const lengthBits = 16 - Math.max(4, Math.ceil(Math.log2(text.length)));
      const distance = (token >> lengthBits) + 1;
      for (let left = (token & ((1 << lengthBits) - 1)) + 3; left > 0; left--) text.push(text.at(-distance) ?? 0);
    }
  }
  return text;
}

/** The source of a macro, if the stream is a module. */
export function sourceOfMacro(stream: Uint8Array, out: Collector): Uint8Array | undefined {
  const first = decodeAs(stream, "windows-1252").lastIndexOf(OPENING) - 2;
  if (first < 1 || stream[first - 1] !== 1) return undefined;
  const chunks: number[][] = [];
  for (let at = first; at + 2 < stream.length;) {
    const header = viewOf(stream).getUint16(at, true);
    const chunk = stream.subarray(at + 2, at + (header & 0xfff) + 3);
    out.unpack(CHUNK);
    chunks.push(header & IS_PACKED ? unpackChunk(chunk) : [...chunk]);
    at += 2 + chunk.length;
  }
  return Uint8Array.from(chunks.flat().filter(Boolean));
}
