import { decodeAs, isEncoding } from "../text";
import { partOf, viewOf } from "./container";

/** The properties of [MS-OLEPS]'s summary that hold words, by id. */
const NAMES: Record<number, string> = {
  2: "Title",
  3: "Subject",
  4: "Author",
  5: "Keywords",
  6: "Comments",
  8: "Author",
};
const CODE_PAGE = 1;
const NARROW_TEXT = 0x1e;
const WIDE_TEXT = 0x1f;
const ENCODINGS: Record<number, string> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  1200: "utf-16le",
  10000: "macintosh",
  65001: "utf-8",
};

function encodingOf(codePage: number): string {
  const name = ENCODINGS[codePage] ?? `windows-${codePage}`;
  return isEncoding(name) ? name : "windows-1252";
}

/** A line for each of a document's title, authors and the like. */
export function propertyLines(summary: Uint8Array): string {
  const view = viewOf(summary);
  const section = view.getUint32(44, true);
  const places = new Map<number, number>();
  for (let index = 0; index < view.getUint32(section + 4, true); index++) {
    const entry = section + 8 + 8 * index;
    places.set(view.getUint32(entry, true), section + view.getUint32(entry + 4, true));
  }
  const encoding = encodingOf(places.has(CODE_PAGE) ? view.getUint16(places.get(CODE_PAGE)! + 4, true) : 1252);
  const lines = Array.from(places, ([id, at]) => {
    const type = NAMES[id] && view.getUint16(at, true);
    if (type !== NARROW_TEXT && type !== WIDE_TEXT) return "";
    const content = partOf(summary, at + 8, view.getUint32(at + 4, true) * (type === WIDE_TEXT ? 2 : 1));
    const text = decodeAs(content, type === WIDE_TEXT ? "utf-16le" : encoding).split("\0", 1)[0]!;
    return text.trim() ? `${NAMES[id]}: ${text}\n` : "";
  });
  return lines.join("");
}
