import type { Reading } from "../extract";
import { boundsOf, holds, pointIn, scaled, type Bounds, type Box } from "../pictures/geometry";
import type { Line } from "../pictures/lines";
import { isTooSmall, linesIn } from "../pictures/transcripts";
import type { Drawing, Picture } from "./drawing";
import type { Page } from "./page";

/** Pixels to a point: 100 and 300 to the inch. */
const DENSITY = { least: 1.4, most: 4.2, usual: 2.5 };
const MANY_OUTLINES = 30;

const touches = (a: Bounds, b: Bounds): boolean =>
  a.left <= b.right + 1 && b.left <= a.right + 1 && a.top <= b.bottom + 1 && b.top <= a.bottom + 1;

function joined(pictures: Picture[]): Picture {
  const corners = pictures.flatMap(({ left, top, right, bottom }) => [
    { x: left, y: top },
    { x: right, y: bottom },
  ]);
  return { ...boundsOf(corners), density: Math.max(...pictures.map(({ density }) => density)) };
}

/** The parts of a page that pictures take. Scanners save one page as strips or layers, which are read as one. */
function regionsOf(page: Page, pictures: Picture[]): Picture[] {
  let regions: Picture[] = [];
  for (const picture of pictures) {
    const touched = regions.filter((region) => touches(region, picture));
    regions = [...regions.filter((region) => !touched.includes(region)), joined([picture, ...touched])];
  }
  const onPage = regions.map(({ left, top, right, bottom, density }) => ({
    left: Math.max(0, left),
    top: Math.max(0, top),
    right: Math.min(page.width, right),
    bottom: Math.min(page.height, bottom),
    density: Math.max(DENSITY.least, Math.min(DENSITY.most, density)),
  }));
  return onPage.filter(({ left, top, right, bottom }) => !isTooSmall(2 * (right - left), 2 * (bottom - top)));
}

function isWritten(box: Box, text: readonly Line[]): boolean {
  const places = [-0.42, -0.25, -0.08, 0.08, 0.25, 0.42].map((share) => pointIn(box, share * box.width, 0));
  return places.filter((place) => text.some((line) => holds(line.box, place))).length >= 5;
}

/** The lines in a page's pictures and stamps, and in letters that were saved as outlines. */
export async function picturedLines(
  page: Page,
  drawing: Drawing,
  stamps: Bounds[],
  text: readonly Line[],
  reading: Reading,
): Promise<Line[]> {
  const visible = text.filter(({ unseen }) => !unseen);
  const isOutlined = drawing.outlines > MANY_OUTLINES && visible.length < 3;
  const drawn = [...stamps, ...(isOutlined ? [page.bounds] : [])];
  const pictures = [...drawing.pictures, ...drawn.map((bounds) => ({ ...bounds, density: DENSITY.usual }))];
  const regions = regionsOf(page, pictures);
  const lines: Line[] = [];
  for (const [index, region] of regions.entries()) {
    const { picture, scale } = page.render(region.density, region);
    const onPage = (box: Box): Box => scaled(box, 1 / scale, { x: region.left, y: region.top });
    const read = (): Promise<Line[]> => linesIn(picture, reading, { skips: (box) => isWritten(onPage(box), visible) });
    for (const line of await reading.progress.part(index, regions.length, read)) {
      lines.push({ ...line, box: onPage(line.box), cuts: line.cuts?.map((cut) => cut / scale) });
    }
  }
  return lines;
}
