import { applyEdits } from "../engine/spans";
import type { Reader, Reading } from "./extract";
import { Unreadable } from "./gaps";
import { rewriteSlots, type Slot } from "./slots";
import { decodeAs, decodeKnown, encodeLike, guessEncoding, isEncoding, isLegible, type Decoded } from "./text";

/** Decodes a text file, and guesses its code page if it must. `hint` is what the file says of itself. */
export function decodeFile(bytes: Uint8Array, { out, options }: Reading, hint?: string): Decoded {
  let decoded: Decoded;
  try {
    decoded = decodeKnown(bytes, options.encoding);
  } catch {
    const declared = hint && isEncoding(hint) && !/^utf/i.test(hint) ? hint : undefined;
    const encoding = declared ?? guessEncoding(bytes);
    decoded = { text: decodeAs(bytes, encoding), encoding, marked: false };
    if (!declared) out.guessed ??= encoding;
  }
  if (!isLegible(decoded.text)) throw new Unreadable("unknown");
  return decoded;
}

function parses(json: string): boolean {
  try {
    return JSON.parse(json) !== undefined;
  } catch {
    return false;
  }
}

const isJson = (text: string): boolean => /^\s*[{[]/.test(text) && (parses(text) || parses(text.split("\n", 1)[0]!));

/** A placeholder for a number needs quotes, and a cut must not leave half an escape. */
function jsonSlots(json: string, offset: number): Slot[] {
  const mended = (text: string): string => (parses(`"${text}"`) ? text : text.replace(/["\\]/g, ""));
  const quoted = (text: string): string => (parses(text) ? text : JSON.stringify(text));
  return Array.from(json.matchAll(/"([^"\\]*(?:\\.[^"\\]*)*)"|-?\d[\d.eE+-]*/g), ({ 0: token, 1: inner, index }) => {
    const [start, text] = inner === undefined ? [index, token] : [index + 1, inner];
    return { start, end: start + text.length, at: offset + start, text, write: inner ? mended : quoted };
  });
}

/** The delimiter that most of the first lines have equally often. */
function delimiterOf(text: string): string | undefined {
  const lines = text
    .slice(0, 20_000)
    .replace(/"[^"]*"/g, "")
    .split(/[\r\n]+/, 20)
    .filter(Boolean);
  return ["\t", ";", ","].find((delimiter) => {
    const counts = lines.map((line) => line.split(delimiter).length);
    const usual = counts[counts.length >> 1] ?? 1;
    return usual > 1 && counts.filter((count) => count === usual).length >= Math.max(2, 0.6 * counts.length);
  });
}

/** A value that spans cells must not take their delimiters with it. */
function cellSlots(table: string, delimiter: string, offset: number): Slot[] {
  const cells = table.matchAll(new RegExp(`"([^"]*)"|[^"\r\n${delimiter}]+`, "g"));
  return Array.from(cells, ({ 0: cell, 1: quoted, index }) => {
    const [start, text] = quoted === undefined ? [index, cell] : [index + 1, quoted];
    return { start, end: start + text.length, at: offset + start, text, write: String };
  });
}

/** Plain text, code, Markdown, CSV, TSV and JSON. The extract is the file's text as it stands. */
export const readPlain: Reader = (bytes, reading) => {
  const decoded = decodeFile(bytes, reading);
  const { text } = decoded;
  reading.out.section("text");
  const offset = reading.out.add(text);
  return (edits) => {
    const delimiter = delimiterOf(text);
    const slots = isJson(text) ? jsonSlots(text, offset) : delimiter && cellSlots(text, delimiter, offset);
    const own = edits.map((edit) => ({ ...edit, start: edit.start - offset, end: edit.end - offset }));
    const inside = own.filter(({ start }) => start >= 0 && start < text.length);
    return encodeLike(slots ? rewriteSlots(text, slots, edits) : applyEdits(text, inside), decoded);
  };
};
