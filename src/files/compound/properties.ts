// A document's properties, by [MS-OLEPS]. The second stream of them has a second set, for those that people add.
import { partOf, viewOf } from "../bytes";
import type { Collector } from "../extract";
import { collectScraps } from "../scraps";
import { decodeAs, encodingOfCodePage } from "../text";

const SUMMARY = 0xf29f85e0;
const DOCUMENT_SUMMARY = 0xd5cdd502;
/** By the first four bytes of a set's id, then the property's. */
const LABELS: Record<number, Record<number, string>> = {
  [SUMMARY]: { 2: "Title", 3: "Subject", 4: "Author", 5: "Keywords", 6: "Comments", 8: "Author" },
  [DOCUMENT_SUMMARY]: { 14: "Manager", 15: "Company" },
};
const CODE_PAGE = 1;
const TYPES = { number: 0x05, narrowText: 0x1e, wideText: 0x1f, thumbnail: 0x47 };

function collectSet(set: Uint8Array, labels: Record<number, string>, out: Collector): void {
  const view = viewOf(set);
  const count = Math.min(view.getUint32(4, true), set.length / 8);
  const entries = Array.from({ length: count }, (_, index) => ({
    id: view.getUint32(8 + 8 * index, true),
    at: view.getUint32(12 + 8 * index, true),
  })).sort((a, b) => a.at - b.at);
  const codePage = entries.find(({ id }) => id === CODE_PAGE);
  const encoding = encodingOfCodePage(codePage ? view.getUint16(codePage.at + 4, true) : 1252);
  for (const [index, { id, at }] of entries.entries()) {
    const value = set.subarray(at, entries[index + 1]?.at);
    // Property 0 has the names of the others, and no type.
    const type = id && value.length >= 8 ? viewOf(value).getUint16(0, true) : undefined;
    if (type === TYPES.narrowText || type === TYPES.wideText) {
      const text = decodeAs(value.subarray(8), type === TYPES.wideText ? "utf-16le" : encoding).split("\0", 1)[0]!;
      if (text.trim()) out.once(text, labels[id]);
    } else if (type === TYPES.number) out.once(String(viewOf(partOf(value, 4, 8)).getFloat64(0, true)));
    else if (type !== TYPES.thumbnail) collectScraps(value, out);
  }
}

export function collectProperties(stream: Uint8Array, out: Collector): void {
  const view = viewOf(stream);
  for (let index = 0; index < Math.min(2, view.getUint32(24, true)); index++) {
    const start = view.getUint32(44 + 20 * index, true);
    const set = stream.subarray(start, start + view.getUint32(start, true));
    collectSet(set, LABELS[view.getUint32(28 + 20 * index, true)] ?? {}, out);
  }
}
