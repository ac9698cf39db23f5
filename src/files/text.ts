const MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const CODE_PAGES: Record<number, string> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  1200: "utf-16le",
  10000: "macintosh",
  65001: "utf-8",
};

export interface Decoded {
  text: string;
  encoding: string;
  /** Whether the file begins with a byte-order mark. */
  marked: boolean;
}

export function decodeAs(bytes: Uint8Array, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Outside streaming mode, some Node releases read windows-1252 as Latin-1.
  if (decoder.encoding !== "windows-1252") return decoder.decode(bytes);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Nothing, if the bytes are not valid in the encoding, or it is not known. */
export function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeAs(bytes, encoding, true);
  } catch {
    return undefined;
  }
}

export const isEncoding = (name: string): boolean => strictly(new Uint8Array(), name) !== undefined;

export const markOf = (bytes: Uint8Array): string | undefined =>
  MARKS.find(([, start]) => start.every((byte, index) => bytes[index] === byte))?.[0];

/** The encoding that Windows knows by a number. */
export function encodingOfCodePage(codePage: number): string {
  const name = CODE_PAGES[codePage] ?? `windows-${codePage}`;
  return isEncoding(name) ? name : "windows-1252";
}

/** Reads text whose encoding is certain: a byte-order mark decides, and then `named`. */
export function decodeKnown(bytes: Uint8Array, named = "utf-8"): Decoded {
  const mark = markOf(bytes);
  const encoding = mark ?? named;
  if (!isEncoding(encoding)) throw new Error(`the encoding "${encoding}" is not supported. Save the text as UTF-8`);
  const text = strictly(bytes, encoding);
  if (text !== undefined) return { text, encoding: new TextDecoder(encoding).encoding, marked: mark !== undefined };
  const line = decodeAs(bytes, encoding).split("\ufffd", 1)[0]!.split("\n").length;
  const advice = mark ? "It may be damaged" : "Name its encoding, as in --encoding windows-1252";
  throw new Error(`it is not valid ${encoding.toUpperCase()}${line > 1 ? ` from line ${line}` : ""}. ${advice}`);
}

/** Writes text back as it came, so that a wrong guess of a code page garbles nothing. */
export function encodeLike(text: string, { encoding, marked }: Omit<Decoded, "text">): Uint8Array {
  if (/^(?:windows|iso-8859|koi8|mac|x-mac|ibm)/.test(encoding)) {
    const letters = decodeAs(Uint8Array.from(Array(256).keys()), encoding);
    const bytes = Int16Array.from({ length: text.length }, (_, at) => letters.indexOf(text[at]!));
    if (!bytes.includes(-1)) return Uint8Array.from(bytes);
  }
  // Browsers cannot write the East Asian encodings. They give way to UTF-8, with the mark that Excel needs.
  const whole = (marked || !encoding.startsWith("utf-") ? "\ufeff" : "") + text;
  if (!encoding.startsWith("utf-16")) return new TextEncoder().encode(whole);
  const units = new DataView(new ArrayBuffer(2 * whole.length));
  for (let at = 0; at < whole.length; at++) units.setUint16(2 * at, whole.charCodeAt(at), encoding === "utf-16le");
  return new Uint8Array(units.buffer);
}
