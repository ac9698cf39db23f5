import { Unzip, UnzipInflate, unzipSync } from "fflate";
import type { Collector } from "./extract";
import { Unreadable } from "./gaps";
import { decodeAs } from "./text";

/** Deflate grows data a thousandfold at most, so one step unpacks no more than 16 MB. */
const STEP = 16_384;

/** Hands the bytes over in steps, so that a limit is met before much is unpacked. */
export function pushInSteps(
  stream: { push(chunk: Uint8Array, isLast: boolean): void },
  bytes: Uint8Array,
  hasEnd = true,
): void {
  for (let at = 0; at < bytes.length; at += STEP) {
    stream.push(bytes.subarray(at, at + STEP), hasEnd && at + STEP >= bytes.length);
  }
}

export type Members = Map<string, Uint8Array>;

/** The sizes that the archive's directory declares, by name. Nothing is unpacked. */
function declaredSizes(bytes: Uint8Array, out?: Collector): Map<string, number> {
  const sizes = new Map<string, number>();
  let entries = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      // Two members of one name could show us one and the site the other.
      if (sizes.set(name, originalSize).size !== ++entries) throw new Unreadable("damaged");
      out?.unpack(originalSize);
      return false;
    },
  });
  return sizes;
}

/** The members of an archive. Each must be exactly as long as declared, so a bomb cannot hide behind a small number. */
export function unzip(bytes: Uint8Array, out?: Collector): Members {
  const sizes = declaredSizes(bytes, out);
  // The first member's flags.
  if (sizes.size && bytes[6]! & 1) throw new Unreadable("password");
  const members: Members = new Map();
  const stream = new Unzip((member) => {
    const size = sizes.get(member.name);
    if (size === undefined || members.has(member.name)) return;
    const content = new Uint8Array(size);
    let filled = 0;
    member.ondata = (error, chunk, final) => {
      if (error || filled + chunk.length > size) throw new Unreadable("damaged");
      content.set(chunk, filled);
      filled += chunk.length;
      if (final && filled === size) members.set(member.name, content);
    };
    if (size === 0) members.set(member.name, content);
    else member.start();
  });
  stream.register(UnzipInflate);
  pushInSteps(stream, bytes);
  if (members.size !== sizes.size) throw new Unreadable("damaged");
  return new Map([...members].filter(([name]) => !name.endsWith("/")));
}

/** The text that may follow the archive's last record, which is 22 bytes long. */
export function commentOf(bytes: Uint8Array): string {
  const tail = bytes.subarray(-(0xffff + 22));
  const last = decodeAs(tail, "windows-1252").lastIndexOf("PK\x05\x06");
  return decodeAs(tail.subarray(last + 22), "utf-8").replaceAll("\0", "");
}
