// What a PDF still holds after it was edited. No viewer shows it, but whoever gets the file can.
import {
  ParseSpeeds,
  PDFArray,
  PDFDict,
  PDFDocument,
  PDFName,
  PDFPageLeaf,
  PDFRawStream,
  PDFWriter,
} from "@cantoo/pdf-lib";
import type { PDFContext, PDFObject, PDFRef } from "@cantoo/pdf-lib";
import type { Reading } from "../extract";
import { decodeAs } from "../text";
import { contentOf, entry, textOf } from "./objects";

const VERSION_END = /startxref\s+0*[1-9]\d*\s+%%EOF/g;
const OBJECT = /\d\s+obj\b/;
const SHOWS_TEXT = /\bBT\b[^]{1,2000}?[)>\]]\s*T[jJ]\b/;
const A4 = [0, 0, 595, 842];

/** A file that only restricts printing or copying is encrypted with an empty password. */
export const objectsIn = (bytes: Uint8Array): Promise<PDFDocument> =>
  PDFDocument.load(bytes, { updateMetadata: false, password: "", parseSpeed: ParseSpeeds.Fastest });

/** A save may add its changes to the end of the file, so each earlier version is a start of it. The newest is first. */
export function earlierVersions(bytes: Uint8Array): Uint8Array[] {
  const text = decodeAs(bytes, "windows-1252");
  const ends = Array.from(text.matchAll(VERSION_END), (match) => match.index + match[0].length);
  // A file that is laid out for the web has a first table long before its end, which it names at its start.
  const firstEnd = Number(/\/Linearized[^>]*\/L\s+(\d+)/.exec(text.slice(0, 1024))?.[1] ?? 0);
  // Word ends every file with a second table, which changes no object.
  const changed = ends.filter((end, at) => 2 * end > firstEnd && OBJECT.test(text.slice(end, ends[at + 1])));
  return changed.map((end) => bytes.subarray(0, end)).reverse();
}

function reachedFrom(context: PDFContext, starts: (PDFObject | undefined)[]): Set<PDFObject | undefined> {
  const reached = new Set(starts.map((start) => context.lookup(start)));
  for (const object of reached) {
    const holder = object instanceof PDFRawStream ? object.dict : object;
    const held = holder instanceof PDFDict ? holder.values() : holder instanceof PDFArray ? holder.asArray() : [];
    for (const each of held) reached.add(context.lookup(each));
  }
  return reached;
}

function showsText(stream: PDFRawStream, reading: Reading): boolean {
  const filter = textOf(entry(stream.dict, "Filter"));
  const isDrawing = /^(?:Form)?$/.test(textOf(entry(stream.dict, "Subtype"))) && /^(?:FlateDecode)?$/.test(filter);
  return isDrawing && SHOWS_TEXT.test(decodeAs(contentOf(stream, reading), "windows-1252"));
}

/** A document of the pages and the drawings of text that nothing in the file leads to any more, if it has any. */
export async function removedPages(bytes: Uint8Array, reading: Reading): Promise<Uint8Array | undefined> {
  const document = await objectsIn(bytes);
  const { context, catalog } = document;
  const all = context.enumerateIndirectObjects();
  const shown = new Set<PDFObject>(document.getPages().map(({ node }) => node));
  const pages = all.filter(([, object]) => object instanceof PDFPageLeaf && !shown.has(object)).map(([page]) => page);
  const reached = reachedFrom(context, [catalog, ...pages]);
  const Resources = document.getPage(0).node.Resources();
  for (const [Contents, object] of all) {
    if (!(object instanceof PDFRawStream) || reached.has(object) || !showsText(object, reading)) continue;
    const page = { Type: "Page", MediaBox: A4, Contents, Resources: entry(object.dict, "Resources") ?? Resources };
    pages.push(context.register(context.obj(page)));
  }
  if (pages.length === 0) return undefined;
  const tree: PDFRef = context.register(context.obj({ Type: "Pages", Kids: pages, Count: pages.length }));
  catalog.set(PDFName.of("Pages"), tree);
  return PDFWriter.forContext(context, Infinity).serializeToBuffer();
}
