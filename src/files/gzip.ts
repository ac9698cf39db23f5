import { Decompress } from "fflate";
import { joinedBytes } from "./bytes";
import type { Collector } from "./extract";
import { pushInSteps } from "./zip";

/** What a gzip file or a zlib stream holds. Its own word for the size is not trusted. */
export function unpacked(bytes: Uint8Array, out: Collector, hasEnd = true): Uint8Array {
  const chunks: Uint8Array[] = [];
  const stream = new Decompress((chunk) => {
    out.unpack(chunk.length);
    chunks.push(chunk.slice());
  });
  pushInSteps(stream, bytes, hasEnd);
  return joinedBytes(chunks);
}
