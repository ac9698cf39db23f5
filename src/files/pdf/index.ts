import type { Reader, Reading } from "../extract";
import { Unreadable } from "../gaps";
import { addLines } from "../pictures/layout";
import { annotationsOf, attachedOf, type Attached } from "./annotations";
import type { PageLine } from "./copy-job";
import { drawingOf } from "./drawing";
import { Page } from "./page";
import { pdfiumOn, type Pdfium } from "./pdfium";
import { picturedLines } from "./scans";
import { textLines } from "./text";

/** Such a form keeps its content in XML, and its pages say only that a newer viewer is needed. */
const XFA_ONLY = 2;

async function readPage(page: Page, reading: Reading, files: Attached[]): Promise<PageLine[]> {
  const { out, options } = reading;
  const drawing = drawingOf(page);
  const annotations = annotationsOf(page);
  const text = textLines(page, drawing);
  const written = [...text, ...annotations.flatMap(({ shown }) => shown ?? [])];
  const stamps = annotations.flatMap(({ picture }) => picture ?? []);
  const pictured = options.skipsPictures ? [] : await picturedLines(page, drawing, stamps, written, reading);
  const lines: PageLine[] = addLines(out, [...text, ...pictured]);
  out.markPictured(lines);

  for (const { index, label, shown, notes, unseen, file } of annotations) {
    if (shown) {
      out.add(label ? `\n${label}: ` : "\n");
      lines.push({ ...shown, start: out.add(shown.text, unseen), end: out.length, annotation: index });
    }
    for (const note of notes) if (note.trim()) out.add(`\n${note}`, unseen);
    if (file) files.push(file);
  }
  return lines;
}

async function readDocument(pdfium: Pdfium, document: number, form: number, reading: Reading): Promise<PageLine[][]> {
  const { api } = pdfium;
  const { out, progress } = reading;
  const files = Array.from({ length: api.FPDFDoc_GetAttachmentCount(document) }, (_, at) =>
    attachedOf(pdfium, api.FPDFDoc_GetAttachment(document, at)),
  );
  const count = api.FPDF_GetPageCount(document);
  if (count === 0) throw new Unreadable("damaged");
  const pages: PageLine[][] = [];
  for (let index = 0; index < count; index++) {
    out.section("page", index + 1);
    const read = (page: Page): Promise<PageLine[]> => progress.part(index, count, () => readPage(page, reading, files));
    pages.push(await new Page(pdfium, document, form, index).use(read));
  }
  // PDFium reads what is left of a cut-off file without a word.
  if (out.length === 0 && !api.FPDF_DocumentHasValidCrossReferenceTable(document)) out.gap("damaged");

  out.section("details");
  for (const name of ["Title", "Author", "Subject", "Keywords"]) {
    const value = pdfium.text((buffer, length) => api.FPDF_GetMetaText(document, name, buffer, length));
    if (value) out.add(`${name}: ${value}\n`);
  }
  if (api.FPDF_GetFormType(document) === XFA_ONLY) out.gap("unknown");
  for (const { name, content } of files) await reading.nested(name, content);
  return pages;
}

export const readPdf: Reader = async (bytes, reading) => {
  const pdfium = await pdfiumOn(reading.options.platform);
  const pages = await pdfium.withDocument(bytes, (document, form) => readDocument(pdfium, document, form, reading));
  return async (edits) => {
    const { editedPdf } = await import("./edited-copy");
    const { drawnPdf } = await import("./drawn-copy");
    const job = { pdfium, bytes, pages, edits, reading };
    return (await editedPdf(job)) ?? drawnPdf(job);
  };
};
