import type { Span } from "../types";

/** A range whose content an assistant reads and a person does not. */
export interface Concealed extends Span {
  says: string;
  /** Where a range of `says` lies in the text, for runs that mix escapes with ordinary words. */
  locate?: (span: Span) => Span;
  /** Only an accent or the like is escaped, so a person can read it as it stands. */
  legible?: boolean;
}

const utf8 = new TextDecoder();
const UNREADABLE = /[\ufffd]|[^\P{Cc}\t\n\r]/gu;

/** The text that the bytes spell, or nothing if they are a hash, an image or other binary data. */
export function readable(bytes: Uint8Array): string | undefined {
  const text = utf8.decode(bytes);
  const clean = text.replace(UNREADABLE, "");
  // A few stray bytes are allowed, or adding one would hide the rest.
  return clean.length > 0 && clean.length >= text.length * 0.9 ? clean : undefined;
}

/** Reads digits of the given base, `width` to a byte. */
export function bytesOf(digits: string, base: number, width: number): Uint8Array {
  return Uint8Array.from({ length: Math.floor(digits.length / width) }, (_, index) =>
    parseInt(digits.slice(index * width, (index + 1) * width), base),
  );
}
