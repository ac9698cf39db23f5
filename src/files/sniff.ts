import type { Format } from "./extract";
import { LIMITS, type Cause } from "./gaps";

/** How much of a file's start tells its format. */
export const HEAD_BYTES = 8192;

/** `compound` is the container of DOC, XLS and MSG, as `zip` is that of their successors. */
type Kind = Format | Cause | "compound" | "textless";

/* eslint-disable no-control-regex -- file signatures */
const SIGNATURES: [RegExp, Kind][] = [
  [/^PK(?:\x03\x04|\x05\x06)/, "zip"],
  [/^\xd0\xcf\x11\xe0/, "compound"],
  [/^\x1f\x8b\x08/, "gzip"],
  [/^.{257}ustar(?:\x0000| {2}\0)/s, "tar"],
  [
    /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP|\0\0.{2}ftyp(?:he[iv]|avi|m[is]f))/s,
    "image",
  ],
  [/^(?:\x01\0{3}.{36} EMF|\xd7\xcd\xc6\x9a|[\x01\x02]\0\x09\0\0[\x01\x03])/s, "metafile"],
  // Fonts, colour profiles, and what macOS notes of a folder's look.
  [
    /^(?:(?:wOF[F2]|ttcf)(?:\0[\x01\x02]\0\0|OTTO|true)|(?:OTTO|\0\x01\0\0)\0.{7}[\w/ ]{4}|\0.{35}acsp|\0\0\0\x01Bud1|\0\x05\x16\x07)/s,
    "textless",
  ],
  [/^From \S+ +(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? [^\n]*\n[\w-]+:/, "mbox"],
  [
    /^(?:\0\0.{2}ftyp|RIFF.{4}(?:WAVE|AVI )|ID3[\x02-\x04]|\xff[\xfb\xf3\xf2\xf1]|\x30\x26\xb2\x75|OggS\0|fLaC\0|\x1a\x45\xdf\xa3)/s,
    "media",
  ],
  // PDF readers allow some bytes before the header. A text that only mentions it has no object after it.
  [/^(?:%PDF-|.{1,1024}?%PDF-\d\.\d[\r\n].{0,200}?\d obj)/s, "pdf"],
  [/^(?:\xef\xbb\xbf)?\s*\{\\rtf/, "rtf"],
];
/* eslint-enable no-control-regex */

const HTML = /^<(?:!doctype html|(?:html|head|body|meta|title|table|div|p|span|h[1-6]|ul|section|article)[\s>/])/i;
const HEADERS = /^(?:From .*\r?\n)?[\w-]+:.*\r?\n(?:[\w-]+:|[ \t])/;
const MAIL_HEADER = /^(?:MIME-Version|Content-Type|Content-Transfer-Encoding|Message-ID|Received):/im;

/** What a file is, going by its first bytes and never by its name. Anything that is not recognised is tried as text. */
export function sniff(bytes: Uint8Array): Kind {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  const known = SIGNATURES.find(([signature]) => signature.test(head));
  if (known) return known[1];
  // Without its zeros and its mark, the start of UTF-16 markup reads as ASCII.
  const text = head.replaceAll("\0", "").replace(/^[\s\x80-\xff]+/, "");
  if (HTML.test(text.replace(/^(?:<\?xml[^>]*>\s*|<!--[^>]*>\s*)+/, ""))) return "html";
  const [headers = ""] = text.split(/\r?\n\r?\n/, 1);
  const isMail = HEADERS.test(text) && MAIL_HEADER.test(headers) && /^(?:From|To|Subject|Received):/im.test(headers);
  return isMail && !head.includes("\0") ? "eml" : "text";
}

/** Why a file will not be read, where its size and its first bytes are enough to tell. */
export function refusal(head: Uint8Array, size: number): Cause | undefined {
  const kind = sniff(head);
  if (kind === "media") return kind;
  if (size > LIMITS.bytes) return "size";
  // No encoding of text takes more than three bytes for a UTF-16 unit, and none but UTF-16 has zeros.
  return kind === "text" && size > 3 * LIMITS.characters && !head.includes(0) ? "length" : undefined;
}
