// Takes the values' letters out of the pages and leaves the rest as it was drawn.
import { boundsOf, cornersOf, holds, pointIn, type Box } from "../pictures/geometry";
import { coversOn, editsOf, type Cover } from "../pictures/lines";
import type { Raster } from "../pictures/raster";
import type { CopyJob, PageLine } from "./copy-job";
import { boundsOfObject, drawingOf, OBJECT, objectsOf } from "./drawing";
import { Page } from "./page";
import { textLines } from "./text";

/** What a page can bring along that may hold its text once more. */
const BAGGAGE = /\/(?:PieceInfo|Thumb|Metadata|AF|EF|Annots\s*\[\s*\d)\b/;
/** The share of a page's pixels that may change outside the covers. */
const MOST_CHANGED = 0.002;
/** Of Courier, whose letters all have one width, in multiples of its size. */
const LETTER_WIDTH = 0.6;
const FILL = 1;

function removeLetters(page: Page, boxes: Box[]): void {
  const { pdfium } = page;
  const numbers = boxes.flatMap((box) => {
    // Every letter whose ink is touched goes, so the strip is a little smaller than the box.
    const strip = { ...box, width: box.width - 0.14 * box.height, height: 0.74 * box.height };
    const [first, second, third, fourth] = cornersOf(strip).map((corner) => page.stored(corner));
    return [first!, second!, fourth!, third!].flatMap(({ x, y }) => [x, y]);
  });
  pdfium.holding(new Uint8Array(Float32Array.from(numbers).buffer), (quads) =>
    pdfium.api.EPDFText_RedactInQuads(page.handle, quads, boxes.length, false, false),
  );
}

/** Puts an object's origin at a point of a box, and scales its axes along and across the box. */
function place(page: Page, object: number, box: Box, [left, down, along, across]: number[]): void {
  const origin = page.stored(pointIn(box, left!, down!));
  const x = page.stored(pointIn(box, left! + along!, down!));
  const y = page.stored(pointIn(box, left!, down! - across!));
  const matrix = [x.x - origin.x, x.y - origin.y, y.x - origin.x, y.y - origin.y, origin.x, origin.y] as const;
  page.pdfium.api.FPDFPageObj_Transform(object, ...matrix);
}

function objectsFor(page: Page, { box, label }: Cover): number[] {
  const { pdfium, document } = page;
  const { api } = pdfium;
  const ground = api.FPDFPageObj_CreateNewRect(0, 0, 1, 1);
  api.FPDFPageObj_SetFillColor(ground, 0, 0, 0, 255);
  api.FPDFPath_SetDrawMode(ground, FILL, false);
  place(page, ground, box, [-box.width / 2, box.height / 2, box.width, box.height]);
  if (!label) return [ground];
  const text = api.FPDFPageObj_NewTextObj(document, "Courier-Bold", 1);
  const units = Uint16Array.from({ length: label.length + 1 }, (_, at) => label.charCodeAt(at) || 0);
  pdfium.holding(new Uint8Array(units.buffer), (pointer) => api.FPDFText_SetText(text, pointer));
  api.FPDFPageObj_SetFillColor(text, 255, 255, 255, 255);
  const size = Math.min(12, box.height / 1.1);
  const width = Math.min(box.width, LETTER_WIDTH * size * label.length);
  place(page, text, box, [-width / 2, 0.31 * size, width / (LETTER_WIDTH * label.length), size]);
  return [ground, text];
}

/** Each label goes after the text to its left, since many programs read a page in the order of its drawing. */
function addCovers(page: Page, covers: Cover[]): void {
  const { api } = page.pdfium;
  const objects = objectsOf(page);
  const texts = objects.map(
    (object) => api.FPDFPageObj_GetType(object) === OBJECT.text && boundsOfObject(page, object),
  );
  const placed = covers.map((cover) => {
    const { x, y } = cover.box;
    const before = texts.findLastIndex((text) => text && text.top < y && text.bottom > y && text.left < x);
    return { cover, index: before < 0 ? objects.length : before + 1 };
  });
  let added = 0;
  for (const { cover, index } of placed.sort((a, b) => a.index - b.index)) {
    for (const object of objectsFor(page, cover))
      api.FPDFPage_InsertObjectAtIndex(page.handle, object, index + added++);
  }
}

/** Fields become part of the page, but for those with a value. Comments and links go. */
function settleAnnotations({ pdfium: { api }, handle }: Page, changed: PageLine[]): void {
  const indexes = changed.flatMap(({ annotation }) => annotation ?? []);
  for (const index of indexes.toReversed()) api.FPDFPage_RemoveAnnot(handle, index);
  api.FPDFPage_Flatten(handle, 0);
  for (let index = api.FPDFPage_GetAnnotCount(handle) - 1; index >= 0; index--) api.FPDFPage_RemoveAnnot(handle, index);
}

function looksTheSame(before: Raster, after: Raster, covers: Cover[], scale: number): boolean {
  const { width, height } = before;
  if (after.width !== width || after.height !== height) return false;
  for (const { box } of covers) {
    const { left, top, right, bottom } = boundsOf(cornersOf(box));
    const from = Math.max(0, Math.floor(left * scale) - 2);
    const to = Math.min(width, Math.max(from, Math.ceil(right * scale) + 2));
    for (let y = Math.max(0, Math.floor(top * scale) - 2); y < Math.min(height, bottom * scale + 2); y++) {
      for (const { data } of [before, after]) data.fill(0, 4 * (y * width + from), 4 * (y * width + to));
    }
  }
  let changed = 0;
  for (let at = 0; at < before.data.length; at++) if (Math.abs(before.data[at]! - after.data[at]!) > 64) changed++;
  return changed <= MOST_CHANGED * before.data.length;
}

/** How many of a page's letters lie under the covers, and how many elsewhere. */
function lettersOf(page: Page, covers: Cover[]): { covered: number; others: number } {
  const counts = { covered: 0, others: 0 };
  for (const { text, box, cuts } of textLines(page, drawingOf(page))) {
    const near = covers.filter(
      (cover) => Math.hypot(cover.box.x - box.x, cover.box.y - box.y) <= box.width + box.height,
    );
    for (const { index: at } of text.matchAll(/\S/gu)) {
      const centre = cuts ? pointIn(box, (cuts[at]! + cuts[at + 1]! - box.width) / 2, 0) : box;
      counts[near.some((cover) => holds(cover.box, centre)) ? "covered" : "others"]++;
    }
  }
  return counts;
}

/** Whether the page could be edited, and still looks as it did. */
async function editPage(open: () => Page, changed: PageLine[], { edits }: CopyJob): Promise<boolean> {
  const before = await open().use((page) => {
    const look = changed.length ? page.render(1) : undefined;
    settleAnnotations(page, changed);
    return look;
  });
  if (!before) return true;
  const written = changed.filter(({ annotation }) => annotation === undefined).flatMap((line) => coversOn(line, edits));
  const covers = changed.filter(({ unseen }) => !unseen).flatMap((line) => coversOn(line, edits));
  const { others } = await open().use((page) => {
    const letters = lettersOf(page, written);
    const boxes = written.map(({ box }) => box);
    if (boxes.length) removeLetters(page, boxes);
    page.pdfium.api.FPDFPage_GenerateContent(page.handle);
    return letters;
  });
  const isEmptied = await open().use((page) => {
    const left = lettersOf(page, written);
    if (left.covered > 0 || left.others !== others) return false;
    addCovers(page, covers);
    return page.pdfium.api.FPDFPage_GenerateContent(page.handle);
  });
  return isEmptied && open().use((page) => looksTheSame(before.picture, page.render(1).picture, covers, before.scale));
}

/** The copy, unless a value is in a picture or in something that pages share, or a page did not come out right. */
export async function editedPdf(job: CopyJob): Promise<Uint8Array | undefined> {
  const { pdfium, bytes, pages, edits, reading } = job;
  const { api } = pdfium;
  const changed = pages.map((lines) => lines.filter((line) => editsOf(line, edits).length > 0));
  if (changed.flat().some(({ isExact, isNested }) => !isExact || isNested)) return undefined;
  return pdfium.withDocument(bytes, async (document, form) => {
    for (const [index, lines] of changed.entries()) {
      if (!(await editPage(() => new Page(pdfium, document, form, index), lines, job))) return undefined;
      reading.progress.tell(1);
    }
    // A new document gets only what the pages use: no properties, bookmarks, attachments or earlier versions.
    const copy = api.FPDF_CreateNewDocument();
    const saved = api.FPDF_ImportPagesByIndex(copy, document, 0, 0, 0) ? pdfium.save(copy) : undefined;
    api.FPDF_CloseDocument(copy);
    return saved && !BAGGAGE.test(new TextDecoder("latin1").decode(saved)) ? saved : undefined;
  });
}
