import { partOf, viewOf } from "../bytes";
import type { Reading } from "../extract";
import { readParts } from "../parts";
import { decodeAs } from "../text";

const HAS_NAMES = 2;

/** A file that was dropped into a document: its label, the paths that it had, and its content. */
export async function readPackagedFile(stream: Uint8Array, reading: Reading): Promise<void> {
  const view = viewOf(stream);
  // Other programs, such as Paint, put their own file straight after the length.
  if (view.getUint16(4, true) !== HAS_NAMES) return void (await readParts([["object", stream.subarray(4)]], reading));
  let at = 6;
  function nextName(): string {
    const bytes = stream.subarray(at, stream.indexOf(0, at));
    at += bytes.length + 1;
    return decodeAs(bytes, "windows-1252");
  }
  const label = nextName();
  const path = nextName();
  at += 8;
  const temporaryPath = nextName();
  for (const name of [label, path, temporaryPath]) reading.out.once(name);
  await readParts([[label, partOf(stream, at + 4, view.getUint32(at, true))]], reading);
}
