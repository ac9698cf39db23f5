// A mailbox: messages one after another, each under a line that begins with "From " (RFC 4155).
import { joinedBytes } from "./bytes";
import type { Reader } from "./extract";
import { inOwnFormat, readParts, type Part } from "./parts";
import { edited } from "./slots";
import { decodeAs } from "./text";

/** A line of a message may begin with "From " too, but no header follows it. */
const FROM_LINE = /^From \S+ [^\n]*\n(?=[\w-]+:)/gm;

export const readMbox: Reader = async (bytes, reading) => {
  const { out } = reading;
  // One character for each byte, at the same offset.
  const lines = [...decodeAs(bytes, "windows-1252").matchAll(FROM_LINE)];
  const messages = lines.map(({ 0: line, index }, at): Part => [
    `#${at + 1}`,
    bytes.subarray(index + line.length, lines[at + 1]?.index),
  ]);
  const copiers = await readParts(messages, reading);
  out.section("details");
  const linesAt = lines.map(([line]) => out.once(line));
  return async (edits) => {
    const encoder = new TextEncoder();
    const pieces: Uint8Array[] = [];
    for (const [at, [line]] of lines.entries()) {
      const message = await inOwnFormat(copiers[at]!, edits);
      const gap = message === messages[at]![1] ? "" : "\n\n";
      pieces.push(encoder.encode(edited(line, linesAt[at]!, edits)), message, encoder.encode(gap));
    }
    return joinedBytes(pieces);
  };
};
