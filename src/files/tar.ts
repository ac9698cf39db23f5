import type { Reader } from "./extract";
import { Unreadable } from "./gaps";
import { decodeAs } from "./text";

const BLOCK = 512;
const REGULAR = /^[07]?$/;

const textOf = (bytes: Uint8Array): string => decodeAs(bytes, "utf-8").split("\0", 1)[0]!;

/** A long name comes in a member of its own before its file: alone in GNU's kind, and among other fields in pax. */
function longNameIn(kind: string, content: Uint8Array): string | undefined {
  if (kind === "L") return textOf(content);
  return kind === "x" ? /^\d+ path=(.*)/m.exec(textOf(content))?.[1] : undefined;
}

export const readTar: Reader = async (bytes, reading) => {
  let longName: string | undefined;
  for (let at = 0; at < bytes.length && bytes[at] !== 0;) {
    const field = (start: number, length: number): string => textOf(bytes.subarray(at + start, at + start + length));
    const size = parseInt(field(124, 12), 8);
    if (!(size >= 0 && at + BLOCK + size <= bytes.length)) throw new Unreadable("damaged");
    const content = bytes.subarray(at + BLOCK, at + BLOCK + size);
    const kind = field(156, 1);
    const folder = field(257, 6) === "ustar" ? field(345, 155) : "";
    const name = longName ?? (folder ? `${folder}/` : "") + field(0, 100);
    // macOS adds a member with each file's attributes.
    if (REGULAR.test(kind) && size > 0 && !/(?:^|\/)\._/.test(name)) await reading.nested(name, content);
    longName = longNameIn(kind, content);
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  return undefined;
};
