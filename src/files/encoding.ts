import { chardet } from "jschardet";

/** The detector's names for the encodings that people save in, and the names that `TextDecoder` has for them. */
const ENCODINGS: Record<string, string> = {
  ascii: "utf-8",
  "utf-8": "utf-8",
  "utf-16-le": "utf-16le",
  "utf-16-be": "utf-16be",
  // It has none for these, so such a file is held.
  "utf-32-le": "utf-32",
  "utf-32-be": "utf-32",
  cp932: "shift_jis",
  euc_jis_2004: "euc-jp",
  iso2022_jp_2: "iso-2022-jp",
  cp949: "euc-kr",
  gb18030: "gb18030",
  big5hkscs: "big5",
  "koi8-r": "koi8-r",
  cp874: "windows-874",
  ...Object.fromEntries(Array.from({ length: 9 }, (_, digit) => [`cp125${digit}`, `windows-125${digit}`])),
};

/** The likeliest encoding, and how sure that is from 0 to 1. Nothing, for bytes that are no text. */
export function detectEncoding(bytes: Uint8Array): { encoding: string; confidence: number } | undefined {
  const options = { includeEncodings: Object.keys(ENCODINGS), compatNames: false, maxBytes: bytes.length };
  const { encoding, confidence } = chardet.detect(bytes, options);
  return encoding ? { encoding: ENCODINGS[encoding] ?? encoding, confidence } : undefined;
}
