import { Gunzip } from "fflate";
import type { Collector } from "./extract";

/** Deflate grows data a thousandfold at most, so one step unpacks no more than 16 MB. */
const STEP = 16_384;

/** What a gzip file holds. Its own word for the size is not trusted. */
export async function gunzip(bytes: Uint8Array, out: Collector): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const stream = new Gunzip((chunk) => {
    out.unpack(chunk.length);
    chunks.push(chunk.slice());
  });
  for (let at = 0; at < bytes.length; at += STEP) stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
