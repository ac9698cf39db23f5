import { bringOutFaint, type Contrasts } from "./faint";
import { findLines } from "./find-lines";
import { angleBetween, pointIn, type Box } from "./geometry";
import type { Line, Transcript } from "./lines";
import type { Networks } from "./networks";
import { opaque, Sampler, type Raster } from "./raster";
import { readLine, type ReadLine } from "./read-line";

/** How many pixels the detector first looks at. A photo's text is larger than a screenshot's. */
const PIXELS = { drawn: 1_200_000, photo: 450_000, most: 9_000_000 };
/** The height of a line, in the detector's pixels, below which it begins to miss some. */
const SMALL = 11;
const SURE = 0.9;
const LEGIBLE = 0.62;
const MOST_LINES = 3000;

export interface OcrOptions {
  /** Passes over text that is known already. */
  skips?(box: Box): boolean;
  onProgress?(share: number): void;
}

async function boxesIn(sampler: Sampler, { isDrawn }: Contrasts, { detect }: Networks): Promise<Box[]> {
  const { width, height } = sampler.picture;
  const scaleFor = (pixels: number): number => Math.sqrt(pixels / (width * height));
  const largest = Math.min(1.5, scaleFor(PIXELS.most));
  // However large a screen is, its text may be only a dozen pixels high.
  const first = Math.min(largest, isDrawn ? Math.max(0.45, scaleFor(PIXELS.drawn)) : scaleFor(PIXELS.photo));
  const boxes = await findLines(sampler, first, detect);
  const small = boxes.filter((box) => box.height * first < SMALL && box.width > 3 * box.height);
  const isCrowded = !isDrawn && boxes.length > 25;
  const second = Math.min(largest, 1.7 * first);
  return (small.length > 1 || isCrowded) && second > 1.2 * first ? findLines(sampler, second, detect) : boxes;
}

const flipped = (box: Box): Box => ({ ...box, angle: box.angle + Math.PI });

/** A box that is nearly square shows no direction of its own. */
function facing(box: Box, angle: number): Box {
  const apart = angleBetween(box.angle, angle);
  const isAcross = Math.abs(apart - Math.PI / 2) < Math.PI / 4;
  if (isAcross && box.width < 2.2 * box.height) return { ...box, width: box.height, height: box.width, angle };
  return apart > Math.PI / 2 ? flipped(box) : box;
}

const weightOf = ({ text, confidence }: ReadLine): number => text.length * confidence ** 4;

function isUnseen({ box }: Line, contrasts: Contrasts): boolean {
  const places = [-0.4, -0.2, 0, 0.2, 0.4].map((share) => pointIn(box, share * box.width, 0));
  return places.filter((place) => contrasts.wasUnseen(place)).length >= 3;
}

export async function transcribe(picture: Raster, networks: Networks, options: OcrOptions = {}): Promise<Transcript> {
  const sampler = new Sampler(opaque(picture));
  const contrasts = bringOutFaint(sampler.picture);
  const found = (await boxesIn(sampler, contrasts, networks)).filter((box) => !options.skips?.(box));
  const boxes = found.toSorted((a, b) => b.width / b.height - a.width / a.height).slice(0, MOST_LINES);
  const total = boxes.reduce((sum, box) => sum + box.width / box.height, 0);
  const read: ReadLine[] = [];
  // The longest lines come first, and tell the rest which way is up.
  let up: number | undefined;
  let done = 0;
  for (const box of boxes) {
    let line = await readLine(sampler, up === undefined ? box : facing(box, up), networks);
    const mayBeTurned = up === undefined || angleBetween(line.box.angle, up) > 1 || line.confidence < LEGIBLE;
    if (line.confidence < SURE && mayBeTurned && box.width > 2 * box.height) {
      const other = await readLine(sampler, flipped(line.box), networks);
      if (weightOf(other) > 1.2 * weightOf(line)) line = other;
    }
    if (line.confidence >= SURE && line.text.length >= 8) up ??= line.box.angle;
    read.push(line);
    done += box.width / box.height;
    options.onProgress?.(done / total);
  }
  // A smudge that was brought out with the faint text is nothing that a reader would miss.
  const long = read.filter((line) => line.box.width > 4 * line.box.height && !isUnseen(line, contrasts));
  const illegible = long.filter(
    ({ text, confidence, box }) => confidence < 0.75 || text.length < box.width / box.height / 2,
  );
  return {
    lines: read
      .filter(({ text, confidence }) => text && confidence >= LEGIBLE)
      .map((line) => ({ ...line, unseen: isUnseen(line, contrasts) })),
    isPartial: found.length > boxes.length || illegible.length >= Math.max(2, long.length / 6),
  };
}
