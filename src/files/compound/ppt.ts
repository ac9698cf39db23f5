// PowerPoint 97 to 2003, by [MS-PPT]: a tree of records, each with a type and a length.
import { partOf, viewOf } from "../bytes";
import type { Reading } from "../extract";
import { Unreadable } from "../gaps";
import { unpacked } from "../gzip";
import { readParts, type Part } from "../parts";
import { collectScraps } from "../scraps";
import { decodeAs } from "../text";
import type { Streams } from "./container";

const TYPES = { wideText: 0xfa0, narrowText: 0xfa8, name: 0xfba, sound: 0x7e7, object: 0x1011, tags: 0x138b };
const CONTAINER = 0xf;
const ENCRYPTED = 0xf3d1c4df;
const DEEPEST = 50;
/** Fonts, styles of text, printer settings, and the themes and layouts that later versions add. */
const TEXTLESS = [0x7d5, 0xfa1, 0xfa2, 0xfa3, 0x1770, 0x40e, 0x40f, 0x41e, 0x423, 0x427, 0x428, 0x2b0b, 0x2b0d, 0xf122];

export async function readPpt(streams: Streams, reading: Reading): Promise<void> {
  const { out } = reading;
  const user = streams.get("Current User");
  if (user && user.length >= 16 && viewOf(user).getUint32(12, true) === ENCRYPTED) throw new Unreadable("password");
  const parts: Part[] = [];
  const names: string[] = [];
  const others: Uint8Array[] = [];

  function walk(records: Uint8Array, depth: number): void {
    if (depth > DEEPEST) throw new Unreadable("damaged");
    const view = viewOf(records);
    for (let at = 0; at + 8 <= records.length;) {
      const flags = view.getUint16(at, true);
      const type = view.getUint16(at + 2, true);
      const body = partOf(records, at + 8, view.getUint32(at + 4, true));
      at += 8 + body.length;
      if (TEXTLESS.includes(type)) continue;
      if ((flags & CONTAINER) === CONTAINER || type === TYPES.tags) walk(body, depth + 1);
      else if (type === TYPES.name) names.push(decodeAs(body, "utf-16le"));
      else if (type === TYPES.sound) parts.push(["sound", body]);
      else if (type === TYPES.object) parts.push(["object", flags >> 4 ? unpacked(body.subarray(4), out) : body]);
      else if (type !== TYPES.wideText && type !== TYPES.narrowText) others.push(body);
      else
        out.add(`${decodeAs(body, type === TYPES.wideText ? "utf-16le" : "windows-1252").replace(/[\r\v]/g, "\n")}\n`);
    }
  }

  out.section("body");
  walk(streams.get("PowerPoint Document")!, 0);
  out.section("details");
  for (const name of names) out.once(name);
  for (const body of others) collectScraps(body, out);
  await readParts(parts, reading);
}
