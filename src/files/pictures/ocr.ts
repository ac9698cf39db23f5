import type { Network } from "../platform";
import { withoutBlanks } from "./blanks";
import { bringOutFaint, type Contrasts } from "./faint";
import { findLines } from "./find-lines";
import { angleBetween, pointIn, type Box } from "./geometry";
import type { Line, Transcript } from "./lines";
import type { Networks } from "./networks";
import { opaque, Sampler, type Raster } from "./raster";
import { readLine, type ReadLine } from "./read-line";
import { shareOut } from "./share-out";

/** How many pixels the detector first looks at. A photo's text is larger than a screenshot's. */
const PIXELS = { drawn: 1_200_000, photo: 450_000, most: 9_000_000 };
/** The height of a line, in the detector's pixels, below which it begins to miss some. */
const SMALL = 11;
const SURE = 0.9;
const LEGIBLE = 0.62;
/** Less illegible text than this, in heights of its lines, is a logo or a sign in the street. */
const WORTH_ASKING = { drawn: 12, photo: 40 };
const MOST_LINES = 3000;
/** Helpers take half a second to start. They pay for lines this many times as long as high. */
const WORTH_SHARING = 300;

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
  const narrowed = isDrawn ? withoutBlanks(sampler.picture) : undefined;
  const searched = narrowed ? new Sampler(narrowed.picture) : sampler;
  const linesAt = async (scale: number): Promise<Box[]> =>
    (await findLines(searched, scale, detect)).map((box) => narrowed?.inWhole(box) ?? box);
  const boxes = await linesAt(first);
  const small = boxes.filter((box) => box.height * first < SMALL && box.width > 3 * box.height);
  const isCrowded = !isDrawn && boxes.length > 25;
  const second = Math.min(largest, 1.7 * first);
  return (small.length > 1 || isCrowded) && second > 1.2 * first ? linesAt(second) : boxes;
}

const flipped = (box: Box): Box => ({ ...box, angle: box.angle + Math.PI });

/** A box that is nearly square shows no direction of its own. */
function facing(box: Box, angle: number): Box {
  const apart = angleBetween(box.angle, angle);
  const isAcross = Math.abs(apart - Math.PI / 2) < Math.PI / 4;
  if (isAcross && box.width < 2.2 * box.height) return { ...box, width: box.height, height: box.width, angle };
  return apart > Math.PI / 2 ? flipped(box) : box;
}

const lengthOf = (lines: { box: Box }[]): number => lines.reduce((sum, { box }) => sum + box.width / box.height, 0);

const weightOf = ({ text, confidence }: ReadLine): number => text.length * confidence ** 4;

function isUnseen({ box }: Line, contrasts: Contrasts): boolean {
  const places = [-0.4, -0.2, 0, 0.2, 0.4].map((share) => pointIn(box, share * box.width, 0));
  return places.filter((place) => contrasts.wasUnseen(place)).length >= 3;
}

/** The recogniser reads Cyrillic as the Latin letters that it looks like, fairly surely, but with capitals inside words. */
function isInOtherScript({ text, confidence }: ReadLine): boolean {
  const words = text.match(/\S{3,}/g) ?? [];
  const odd = words.filter((word) => /\p{Ll}[\p{Lu}\d]/u.test(word));
  return confidence < SURE && odd.length >= Math.max(2, 0.4 * words.length);
}

/** Reads a line the way up that the others are, and the other way too if that fails. */
async function readUpright(sampler: Sampler, box: Box, up: number | undefined, networks: Networks): Promise<ReadLine> {
  const line = await readLine(sampler, up === undefined ? box : facing(box, up), networks);
  const mayBeTurned = up === undefined || angleBetween(line.box.angle, up) > 1 || line.confidence < LEGIBLE;
  if (line.confidence >= SURE || !mayBeTurned || box.width <= 2 * box.height) return line;
  const other = await readLine(sampler, flipped(line.box), networks);
  return weightOf(other) > 1.2 * weightOf(line) ? other : line;
}

async function readAll(sampler: Sampler, boxes: Box[], networks: Networks, options: OcrOptions): Promise<ReadLine[]> {
  const total = lengthOf(boxes.map((box) => ({ box })));
  const helpers = total > WORTH_SHARING ? networks.helpers() : [];
  const read = new Map<Box, ReadLine>();
  let up: number | undefined;
  let done = 0;

  async function readWith(box: Box, recognise: Network): Promise<void> {
    const line = await readUpright(sampler, box, up, { ...networks, recognise });
    if (line.confidence >= SURE && line.text.length >= 8) up ??= line.box.angle;
    read.set(box, line);
    done += box.width / box.height;
    options.onProgress?.(done / total);
  }

  // The longest lines come first, and tell the rest which way is up.
  while (up === undefined && read.size < boxes.length) await readWith(boxes[read.size]!, networks.recognise);
  await shareOut(boxes.slice(read.size), readWith, networks.recognise, helpers);
  return boxes.map((box) => read.get(box)!);
}

export async function transcribe(picture: Raster, networks: Networks, options: OcrOptions = {}): Promise<Transcript> {
  const sampler = new Sampler(opaque(picture));
  const contrasts = bringOutFaint(sampler.picture);
  const found = (await boxesIn(sampler, contrasts, networks)).filter((box) => !options.skips?.(box));
  const boxes = found.toSorted((a, b) => b.width / b.height - a.width / a.height).slice(0, MOST_LINES);
  const read = await readAll(sampler, boxes, networks, options);
  // A smudge that was brought out with the faint text is nothing that a reader would miss.
  const long = read.filter((line) => line.box.width > 4 * line.box.height && !isUnseen(line, contrasts));
  const illegible = long.filter(
    ({ text, confidence, box }) => confidence < 0.75 || text.length < box.width / box.height / 2,
  );
  const least = contrasts.isDrawn ? WORTH_ASKING.drawn : WORTH_ASKING.photo;
  return {
    lines: read
      .filter(({ text, confidence }) => text && confidence >= LEGIBLE)
      .map((line) => ({ ...line, unseen: isUnseen(line, contrasts) })),
    isPartial:
      found.length > boxes.length ||
      lengthOf(illegible) >= Math.max(least, lengthOf(long) / 6) ||
      lengthOf(long.filter(isInOtherScript)) >= least,
  };
}
