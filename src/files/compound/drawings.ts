// The pictures of Office before 2007, which [MS-ODRAW] calls BLIPs. They lie among other records in several streams.
import { joinedBytes, viewOf } from "../bytes";
import type { Reading } from "../extract";
import { unpacked } from "../gzip";
import { readParts, type Part } from "../parts";
import { bitmapFile } from "../pictures/metafile";
import { collectScraps } from "../scraps";

/** By the first four bytes of a record's header, without the bit that says whether it has two ids. */
const KINDS: Record<number, string> = {
  0xf01a3d40: "emf",
  0xf01b2160: "wmf",
  0xf01c5420: "pict",
  0xf01d46a0: "jpg",
  0xf01d6e20: "jpg",
  0xf02a46a0: "jpg",
  0xf02a6e20: "jpg",
  0xf01e6e00: "png",
  0xf01f7a80: "bmp",
  0xf0296e40: "tiff",
};
const HAS_TWO_IDS = 0x10;
const ID = 16;
const METAFILE_HEADER = 34;

function fileOf(kind: string, body: Uint8Array, { out }: Reading): Uint8Array {
  if (kind === "bmp") return bitmapFile(body.subarray(1));
  if (!/^(?:emf|wmf|pict)$/.test(kind)) return body.subarray(1);
  const data = body.subarray(METAFILE_HEADER);
  return body[METAFILE_HEADER - 2] === 0 ? unpacked(data, out) : data;
}

/** Reads the pictures among some records, and gives the rest of the bytes. */
async function readPictures(bytes: Uint8Array, reading: Reading): Promise<Uint8Array> {
  const view = viewOf(bytes);
  const pictures: Part[] = [];
  const rest: Uint8Array[] = [];
  let done = 0;
  for (let at = 0; at + 8 < bytes.length; at++) {
    const kind = bytes[at + 3] === 0xf0 && KINDS[(view.getUint32(at, true) & ~HAS_TWO_IDS) >>> 0];
    const end = kind ? at + 8 + view.getUint32(at + 4, true) : Infinity;
    if (!kind || end > bytes.length) continue;
    const body = bytes.subarray(at + 8 + (bytes[at]! & HAS_TWO_IDS ? 2 * ID : ID), end);
    pictures.push([`${pictures.length + 1}.${kind}`, fileOf(kind, body, reading)]);
    rest.push(bytes.subarray(done, at));
    done = end;
    at = end - 1;
  }
  await readParts(pictures, reading);
  return joinedBytes([...rest, bytes.subarray(done)]);
}

/** Reads pictures, and whatever text lies between them, such as a shape's description or a form field's value. */
export async function readDrawings(bytes: Uint8Array, reading: Reading): Promise<void> {
  const rest = await readPictures(bytes, reading);
  reading.out.section("details");
  collectScraps(rest, reading.out);
}
