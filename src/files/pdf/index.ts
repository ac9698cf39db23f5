import type { PDFDocument } from "@cantoo/pdf-lib";
import type { Reader, Reading, ShownPage } from "../extract";
import { isLimit, LIMITS, Unreadable } from "../gaps";
import { addLines } from "../pictures/layout";
import { annotationsOf, type Annotation } from "./annotations";
import type { PageLine } from "./copy-job";
import { drawingOf } from "./drawing";
import { switchLayersOn } from "./layers";
import { earlierVersions, objectsIn, removedPages } from "./leftovers";
import { readObjects } from "./objects";
import { Page } from "./page";
import { pdfiumOn, type Pdfium } from "./pdfium";
import { picturedLines } from "./scans";
import { textLines, type TextLine } from "./text";

/** Such a form keeps its content in XML, and its pages say only that a newer viewer is needed. */
const XFA_ONLY = 2;

interface PdfReading extends Reading {
  /** The texts of fields, comments and links, which are among the document's objects too. */
  said: Set<string>;
  layersOff: string[];
}

async function linesOn(page: Page, reading: PdfReading): Promise<{ lines: TextLine[]; annotations: Annotation[] }> {
  const drawing = drawingOf(page, reading.layersOff);
  const annotations = annotationsOf(page);
  const text = textLines(page, drawing);
  const written = [...text, ...annotations.flatMap(({ shown }) => shown ?? [])];
  const stamps = annotations.flatMap(({ picture }) => picture ?? []);
  const pictured = reading.options.skipsPictures ? [] : await picturedLines(page, drawing, stamps, written, reading);
  return { lines: [...text, ...pictured], annotations };
}

async function readPage(page: Page, reading: PdfReading): Promise<PageLine[]> {
  const { out, said } = reading;
  const { lines: found, annotations } = await linesOn(page, reading);
  const lines: PageLine[] = addLines(out, found);
  out.markPictured(lines);
  for (const { index, label, shown, notes, unseen } of annotations) {
    if (shown) {
      out.add(label ? `\n${label}: ` : "\n");
      lines.push({ ...shown, start: out.add(shown.text, unseen), end: out.length, annotation: index });
    }
    for (const note of notes) if (note.trim()) out.add(`\n${note}`, unseen);
    for (const text of [label, shown?.text, ...notes]) said.add(text ?? "");
  }
  return lines;
}

/** Reads the pictures that show only once every layer is on. */
async function readLayers(pdfium: Pdfium, allOn: Uint8Array, pages: PageLine[][], reading: PdfReading): Promise<void> {
  await pdfium.withDocument(allOn, async (document, form) => {
    for (const [index, shown] of pages.entries()) {
      const known = new Set(shown.map(({ text }) => text));
      const { lines } = await new Page(pdfium, document, form, index).use((page) => linesOn(page, reading));
      const added = lines.filter(({ text, isExact }) => !isExact && !known.has(text));
      reading.out.section("page", index + 1);
      reading.out.markPictured(
        addLines(
          reading.out,
          added.map((line) => ({ ...line, unseen: true })),
        ),
      );
    }
  });
}

/** PDFium does not list a document's objects, but it mends and decrypts them for a library that does. */
const objectsOf = async (pdfium: Pdfium, bytes: Uint8Array): Promise<PDFDocument> =>
  objectsIn(await pdfium.withDocument(bytes, (document) => pdfium.save(document)));

/** Reads what an earlier version says, and the later ones, which are `known`, do not. */
async function readVersion(pdfium: Pdfium, bytes: Uint8Array, known: Set<string>, reading: PdfReading): Promise<void> {
  const { out, said } = reading;
  await pdfium.withDocument(bytes, async (document, form) => {
    for (let index = 0; index < pdfium.api.FPDF_GetPageCount(document); index++) {
      const { lines, annotations } = await new Page(pdfium, document, form, index).use((page) =>
        linesOn(page, reading),
      );
      const gone = lines.filter(({ text }) => !known.has(text));
      if (gone.length) out.section("earlier");
      out.markPictured(addLines(out, gone));
      for (const { text } of gone) known.add(text);
      for (const { label, shown } of annotations) if (shown && !said.has(shown.text)) out.once(shown.text, label);
      reading.progress.tell(1);
    }
  });
  await readObjects((await objectsOf(pdfium, bytes)).context, said, reading);
}

async function readLeftovers(
  pdfium: Pdfium,
  bytes: Uint8Array,
  pages: PageLine[][],
  reading: PdfReading,
): Promise<void> {
  const known = new Set(pages.flat().map(({ text }) => text));
  const versions = earlierVersions(bytes);
  if (versions.length > LIMITS.versions) reading.out.gap("versions");
  try {
    for (const version of versions.slice(0, LIMITS.versions)) await readVersion(pdfium, version, known, reading);
    const removed = await removedPages(bytes, reading);
    if (removed) await readVersion(pdfium, removed, known, reading);
  } catch (error) {
    if (error instanceof Unreadable && isLimit(error)) throw error;
    reading.out.gap("versions");
  }
}

export const readPdf: Reader = async (bytes, given) => {
  const { out, progress, options } = given;
  const pdfium = await pdfiumOn(options.platform);
  const { api } = pdfium;
  const isWhole = out.path.length === 0;
  const objects = await objectsOf(pdfium, bytes);
  const reading = { ...given, said: new Set<string>(), layersOff: switchLayersOn(objects) };

  const shown: (Omit<ShownPage, "lines"> & { lines: PageLine[] })[] = [];
  const isXfaOnly = await pdfium.withDocument(bytes, async (document, form) => {
    const count = api.FPDF_GetPageCount(document);
    if (count === 0) throw new Unreadable("damaged");
    for (let index = 0; index < count; index++) {
      out.section("page", index + 1);
      await new Page(pdfium, document, form, index).use(async (page) => {
        const lines = await progress.part(index, count, () => readPage(page, reading));
        shown.push({ width: page.width, height: page.height, lines });
      });
    }
    // PDFium reads what is left of a cut-off file without a word.
    if (out.length === 0 && !api.FPDF_DocumentHasValidCrossReferenceTable(document)) out.gap("damaged");
    return api.FPDF_GetFormType(document) === XFA_ONLY;
  });
  const pages = shown.map(({ lines }) => lines);
  await readObjects(objects.context, reading.said, reading);
  const hasLayersOff = reading.layersOff.length > 0;
  if (hasLayersOff && !options.skipsPictures) {
    await readLayers(pdfium, await objects.save({ updateFieldAppearances: false }), pages, reading);
  }
  await readLeftovers(pdfium, bytes, pages, reading);
  if (isXfaOnly) return undefined;
  if (isWhole) out.pages = shown;

  return async (edits) => {
    const { editedPdf } = await import("./edited-copy");
    const { drawnPdf } = await import("./drawn-copy");
    const drawn = (isWhole && options.drawn) || [];
    const job = { pdfium, bytes, pages, edits, reading };
    // An edited page would keep what is under a drawn box, and what is on a layer that is off.
    const edited = drawn.length || hasLayersOff ? undefined : await editedPdf(job);
    return edited ?? drawnPdf(job, drawn);
  };
};
