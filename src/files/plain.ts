import { cellsOf, rowFrom } from "../engine/structure/csv";
import { search } from "../engine/text/search";
import type { Reader, Reading } from "./extract";
import { Unreadable } from "./gaps";
import { edited, rewriteSlots, type Slot } from "./slots";
import { decodeAs, decodeKnown, encodeLike, isEncoding, markOf, strictly, type Decoded } from "./text";

/** With less confidence, the detector has had only a few accents to tell code pages apart by. */
const SURE = 0.1;

/** Unmarked UTF-16 is often valid UTF-8, but full of control bytes. An export's stray zero is not. */
const mayBeWide = (bytes: Uint8Array): boolean =>
  bytes.includes(0) && bytes.reduce((count, byte) => count + Number(byte < 9), 0) > bytes.length / 50;

/** Decodes a text file. `declared` is what the file says of itself. A reading that may be wrong leaves a gap. */
export async function decodeFile(bytes: Uint8Array, { out, options }: Reading, declared?: string): Promise<Decoded> {
  const mark = markOf(bytes);
  const named = mark ?? options.encoding ?? (mayBeWide(bytes) ? undefined : "utf-8");
  if (named && strictly(bytes, named) !== undefined) return decodeKnown(bytes, named);
  if (mark) throw new Unreadable(isEncoding(mark) ? "damaged" : "encoding");
  if (declared && !/^utf/i.test(declared) && strictly(bytes, declared)) return decodeKnown(bytes, declared);

  const guess = (await import("./encoding")).detectEncoding(bytes);
  if (!guess) throw new Unreadable("unknown");
  const isWeak = guess.confidence < SURE && guess.encoding.startsWith("windows-");
  const encoding = isWeak ? "windows-1252" : guess.encoding;
  if (!isEncoding(encoding)) throw new Unreadable("encoding");
  const text = decodeAs(bytes, encoding);
  // Digits and plain letters are the same in every code page. In the wrong byte order, not even a space is.
  const plain = text.replace(/[^\t-~]+/g, "").length;
  const isUnsure = encoding.startsWith("utf-16") ? plain === 0 : isWeak && plain < 0.75 * text.length;
  if (isUnsure || text.includes("\ufffd")) out.gap("encoding");
  else if (!encoding.startsWith("utf-")) out.guessed ??= encoding;
  return { text, encoding, marked: false };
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
  const slots: Slot[] = [];
  let done = 0;
  for (const line of search(table, /[^\r\n]+/g)) {
    if (line.index < done) continue;
    const row = rowFrom(table, line, delimiter);
    done = line.index + row.length;
    for (const { value: text, start: inRow } of cellsOf(row, delimiter)) {
      const start = line.index + inRow;
      slots.push({ start, end: start + text.length, at: offset + start, text, write: String });
    }
  }
  return slots;
}

/** Plain text, code, Markdown, CSV, TSV and JSON. The extract is the file's text as it stands. */
export const readPlain: Reader = async (bytes, reading) => {
  const decoded = await decodeFile(bytes, reading);
  const { text } = decoded;
  reading.out.decoded ??= { encoding: decoded.encoding, marked: decoded.marked };
  reading.out.section("text");
  const offset = reading.out.add(text);
  return (edits) => {
    const delimiter = delimiterOf(text);
    const slots = isJson(text) ? jsonSlots(text, offset) : delimiter && cellSlots(text, delimiter, offset);
    return encodeLike(slots ? rewriteSlots(text, slots, edits) : edited(text, offset, edits), decoded);
  };
};
