// Makes each page a picture with the covers burnt in, and lays its redacted text over it.
import { scaled } from "../pictures/geometry";
import { coversOn, drawnCovers, editedText, type DrawnBox } from "../pictures/lines";
import { painted } from "../pictures/paint";
import type { CopyJob } from "./copy-job";
import { Page } from "./page";
import { writePdf, type DrawnPage } from "./writer";

/** Pixels to a point: 180 to the inch. */
const DENSITY = 2.5;
/** Of a line's height. The letters of a scan, or of a font with long tails, stick out of their boxes. */
const MARGIN = 0.2;

export async function drawnPdf(
  { pdfium, bytes, pages, edits, reading }: CopyJob,
  boxes: DrawnBox[],
): Promise<Uint8Array> {
  const canvases = await reading.options.platform.canvases();
  const drawn: DrawnPage[] = [];

  async function draw(page: Page, index: number): Promise<DrawnPage> {
    const lines = pages[index]!;
    const { picture, scale } = page.render(DENSITY);
    const own = drawnCovers(boxes, index).map(({ box, label }) => ({ box: scaled(box, scale), label }));
    const covers = lines
      .filter(({ unseen, isExact }) => !(unseen && isExact))
      .flatMap((line) =>
        coversOn(line, edits).map(({ box, label }) => {
          const margin = line.isExact && line.cuts ? MARGIN * box.height : 0;
          return { box: scaled({ ...box, width: box.width + margin, height: box.height + margin }, scale), label };
        }),
      );
    return {
      width: page.width,
      height: page.height,
      picture: { ...picture, data: await painted(picture, [...covers, ...own], "image/jpeg", canvases) },
      lines: lines.filter(({ unseen }) => !unseen).map((line) => ({ box: line.box, text: editedText(line, edits) })),
    };
  }

  await pdfium.withDocument(bytes, async (document, form) => {
    for (const index of pages.keys()) {
      drawn.push(await new Page(pdfium, document, form, index).use((page) => draw(page, index)));
      reading.progress.tell(1);
    }
  });
  return writePdf(drawn);
}
