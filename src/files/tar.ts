import type { Reader } from "./extract";
import { Unreadable } from "./gaps";
import { readParts, type Part } from "./parts";
import { decodeAs } from "./text";

const BLOCK = 512;
/** The kinds of member that only describe the next. */
const ABOUT_NEXT = /^[Lx]$/;

const textOf = (bytes: Uint8Array): string => decodeAs(bytes, "utf-8").split("\0", 1)[0]!;

/** A long name comes in a member of its own before its file: alone in GNU's kind, and among other fields in pax. */
function longNameIn(kind: string, content: Uint8Array): string | undefined {
  if (kind === "L") return textOf(content);
  return kind === "x" ? /^\d+ path=(.*)/m.exec(textOf(content))?.[1] : undefined;
}

export const readTar: Reader = async (bytes, reading) => {
  const parts: Part[] = [];
  const names: string[] = [];
  let longName: string | undefined;
  for (let at = 0; at < bytes.length && bytes[at] !== 0;) {
    const field = (start: number, length: number): string => textOf(bytes.subarray(at + start, at + start + length));
    const size = parseInt(field(124, 12), 8);
    if (!(size >= 0 && at + BLOCK + size <= bytes.length)) throw new Unreadable("damaged");
    const content = bytes.subarray(at + BLOCK, at + BLOCK + size);
    const kind = field(156, 1);
    const folder = field(257, 6) === "ustar" ? field(345, 155) : "";
    const name = longName ?? (folder ? `${folder}/` : "") + field(0, 100);
    if (!ABOUT_NEXT.test(kind)) {
      parts.push([name, content]);
      // Also where a link leads, and who owns the file.
      names.push(name, field(157, 100), field(265, 32));
    }
    longName = longNameIn(kind, content);
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  await readParts(parts, reading);
  reading.out.section("details");
  for (const name of names) reading.out.once(name);
  return undefined;
};
