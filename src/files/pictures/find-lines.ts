import type { Network } from "../platform";
import { boxAround, scaled, type Box, type Point } from "./geometry";
import type { Sampler } from "./raster";

/** The detector takes sides that are multiples of this. */
const STRIDE = 32;
/** A larger picture is read in bands, which bounds the memory. */
const BAND_PIXELS = 1_400_000;
const OVERLAP = 64;
const MEANS = [0.485, 0.456, 0.406];
const DEVIATIONS = [0.229, 0.224, 0.225];
const INK = 0.22;
const LEAST_SCORE = 0.42;
/** The detector marks the core of a line. Its paper gives the way back: https://arxiv.org/abs/1911.08947 */
const GROWTH = 1.5;

interface Marks {
  values: Float32Array;
  width: number;
  height: number;
}

const roundedUp = (length: number): number => Math.ceil(length / STRIDE) * STRIDE;

function standardised(planes: Float32Array): Float32Array {
  const size = planes.length / 3;
  for (const [channel, mean] of MEANS.entries()) {
    const deviation = DEVIATIONS[channel]!;
    for (let at = channel * size; at < (channel + 1) * size; at++) planes[at] = (planes[at]! / 255 - mean) / deviation;
  }
  return planes;
}

/** How likely each pixel is to be in the core of a line. */
async function marksOf(sampler: Sampler, scale: number, detect: Network): Promise<Marks> {
  const width = roundedUp(sampler.picture.width * scale);
  const height = roundedUp(sampler.picture.height * scale);
  const values = new Float32Array(width * height);
  const tallest = Math.max(4 * OVERLAP, roundedUp(BAND_PIXELS / width));
  for (let done = 0; done < height;) {
    const top = Math.max(0, done - OVERLAP);
    const rows = Math.min(tallest, height - top);
    const band = scaled({ x: width / 2, y: top + rows / 2, width, height: rows, angle: 0 }, 1 / scale);
    const marked = await detect(standardised(sampler.planes(band, width, rows)), width, rows);
    values.set(marked.values.subarray((done - top) * width), done * width);
    done = top + rows === height ? height : top + rows - OVERLAP;
  }
  return { values, width, height };
}

/** Takes the patch that holds a pixel out of the marks. */
function takePatch({ values, width }: Marks, seed: number): { points: Point[]; score: number } {
  const points: Point[] = [];
  const waiting = [seed];
  let sum = 0;
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    if (!(values[at]! > INK)) continue;
    sum += values[at]!;
    values[at] = 0;
    const x = at % width;
    points.push({ x: x + 0.5, y: (at - x) / width + 0.5 });
    waiting.push(at - width, at + width);
    if (x > 0) waiting.push(at - 1);
    if (x < width - 1) waiting.push(at + 1);
  }
  return { points, score: sum / points.length };
}

/** The direction in which the points spread most. */
function directionOf(points: Point[]): number {
  const centreX = points.reduce((sum, { x }) => sum + x, 0) / points.length;
  const centreY = points.reduce((sum, { y }) => sum + y, 0) / points.length;
  let mixed = 0;
  let lean = 0;
  for (const { x, y } of points) {
    mixed += (x - centreX) * (y - centreY);
    lean += (x - centreX) ** 2 - (y - centreY) ** 2;
  }
  return Math.atan2(2 * mixed, lean) / 2;
}

function lineAround(points: Point[]): Box {
  const level = boxAround(points, 0);
  const upright = level.height > 2 * level.width ? boxAround(points, Math.PI / 2) : level;
  const slanted = boxAround(points, directionOf(points));
  const isSlanted = slanted.width > 2 * slanted.height && slanted.height < 0.85 * upright.height;
  const core = isSlanted ? slanted : upright;
  const margin = (GROWTH * core.width * core.height) / (core.width + core.height || 1);
  return { ...core, width: core.width + margin + 1, height: core.height + margin + 1 };
}

/** The box of each line of text, in the picture's pixels. Which end a line starts at is not yet known. */
export async function findLines(sampler: Sampler, scale: number, detect: Network): Promise<Box[]> {
  const marks = await marksOf(sampler, scale, detect);
  const boxes: Box[] = [];
  for (let at = 0; at < marks.values.length; at++) {
    if (marks.values[at]! <= INK) continue;
    const { points, score } = takePatch(marks, at);
    if (points.length >= 8 && score >= LEAST_SCORE) boxes.push(scaled(lineAround(points), 1 / scale));
  }
  return boxes;
}
