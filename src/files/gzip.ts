import { Gunzip } from "fflate";
import type { Collector } from "./extract";
import { pushInSteps } from "./zip";

/** What a gzip file holds. Its own word for the size is not trusted. */
export async function gunzip(bytes: Uint8Array, out: Collector): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const stream = new Gunzip((chunk) => {
    out.unpack(chunk.length);
    chunks.push(chunk.slice());
  });
  pushInSteps(stream, bytes);
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
