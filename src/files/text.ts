import { analyse } from "chardet";

const MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const SAMPLE = 4096;
const MULTIBYTE = /^(?:shift_jis|euc-jp|euc-kr|gb18030|big5)$/i;
/** The Windows code page that people really save in, for each name that the detector gives. */
const WINDOWS: Record<string, string> = {
  "ISO-8859-1": "windows-1252",
  "ISO-8859-2": "windows-1250",
  "ISO-8859-7": "windows-1253",
  "ISO-8859-8": "windows-1255",
  "ISO-8859-9": "windows-1254",
};

export interface Decoded {
  text: string;
  encoding: string;
  /** Whether the file begins with a byte-order mark. */
  marked: boolean;
}

/** Text in Latin script, saved as UTF-16 without a mark, has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const even = zeros(0);
  const odd = zeros(1);
  if (Math.max(even, odd) < Math.max(2, sample.length / 8) || Math.min(even, odd) * 8 > Math.max(even, odd)) return;
  return odd > even ? "utf-16le" : "utf-16be";
}

export function decodeAs(bytes: Uint8Array, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Outside streaming mode, some Node releases read windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeAs(bytes, encoding, true);
  } catch {
    return undefined;
  }
}

export const isEncoding = (name: string): boolean => strictly(new Uint8Array(), name) !== undefined;

/** Reads text whose encoding is certain: a byte-order mark decides, then `declared`, then UTF-16's zeros, then UTF-8. */
export function decodeKnown(bytes: Uint8Array, declared?: string): Decoded {
  const mark = MARKS.find(([, start]) => start.every((byte, index) => bytes[index] === byte))?.[0];
  const encoding = mark ?? declared ?? unmarkedUtf16(bytes) ?? "utf-8";
  if (!isEncoding(encoding)) throw new Error(`the encoding "${encoding}" is not supported. Save the text as UTF-8`);
  const text = strictly(bytes, encoding);
  if (text !== undefined) return { text, encoding: new TextDecoder(encoding).encoding, marked: mark !== undefined };
  const line = decodeAs(bytes, encoding).split("\ufffd", 1)[0]!.split("\n").length;
  const advice = mark ? "It may be damaged" : "Name its encoding, as in --encoding windows-1252";
  throw new Error(`it is not valid ${encoding.toUpperCase()}${line > 1 ? ` from line ${line}` : ""}. ${advice}`);
}

/** The likeliest encoding of text that is not valid UTF-8. Digits and ASCII letters read the same in any of them. */
export function guessEncoding(bytes: Uint8Array): string {
  const first = Math.max(0, bytes.findIndex((byte) => byte > 127) - SAMPLE);
  const sample = bytes.subarray(first, first + 16 * SAMPLE);
  const asUtf8 = decodeAs(sample, "utf-8").replace(/[\0-\x7f]+/g, "");
  if (asUtf8.split("\ufffd").length - 1 <= asUtf8.length / 2) return "utf-8";
  // Accents stand alone among ASCII letters. In other scripts, high bytes come in runs.
  const high = sample.filter((byte) => byte > 127).length;
  const inRuns = sample.filter((byte, at) => byte > 127 && sample[at + 1]! > 127).length > high / 4;
  const candidates = analyse(sample).flatMap(({ name, confidence }) => {
    const encoding = WINDOWS[name] ?? name.toLowerCase();
    const plausible = MULTIBYTE.test(name)
      ? inRuns && strictly(bytes, encoding) !== undefined
      : /^(?:windows|koi8)/.test(encoding) && confidence >= 15 && /125[0247]/.test(encoding) !== inRuns;
    return plausible ? [encoding] : [];
  });
  return candidates[0] ?? "windows-1252";
}

/** Whether a decoded file is mostly what a person could have written. */
export function isLegible(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  // eslint-disable-next-line no-control-regex -- escape and the like are common in logs
  return (sample.match(/[\0-\x06\x0e-\x19\x1c-\x1f]/g)?.length ?? 0) <= sample.length / 50;
}

/** Writes text back in Unicode as it came. A code page gives way to UTF-8, with the mark that Excel needs. */
export function encodeLike(text: string, { encoding, marked }: Decoded): Uint8Array {
  const whole = (marked || !encoding.startsWith("utf-") ? "\ufeff" : "") + text;
  if (!encoding.startsWith("utf-16")) return new TextEncoder().encode(whole);
  const units = new DataView(new ArrayBuffer(2 * whole.length));
  for (let at = 0; at < whole.length; at++) units.setUint16(2 * at, whole.charCodeAt(at), encoding === "utf-16le");
  return new Uint8Array(units.buffer);
}
