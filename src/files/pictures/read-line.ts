import type { Box } from "./geometry";
import type { Line } from "./lines";
import type { Networks } from "./networks";
import type { Sampler } from "./raster";

/** The recogniser takes lines of this height, and names a character for every 8 pixels of their width. */
const HEIGHT = 48;
const STEP = 8;
const WIDEST = 6400;
/** Narrower letters take less time. Past this, double letters run together. */
const SQUEEZE = 0.9;

export interface ReadLine extends Line {
  /** The mean probability of its characters. */
  confidence: number;
}

/** Spreads the values from -1 to 1, so that grey on grey reads like black on white. */
function stretched(planes: Float32Array): Float32Array {
  let darkest = 255;
  let lightest = 0;
  for (let at = 0; at < planes.length; at++) {
    if (planes[at]! < darkest) darkest = planes[at]!;
    if (planes[at]! > lightest) lightest = planes[at]!;
  }
  const gain = 2 / Math.max(1, lightest - darkest);
  for (let at = 0; at < planes.length; at++) planes[at] = (planes[at]! - darkest) * gain - 1;
  return planes;
}

function likeliest(values: Float32Array, from: number, count: number): number {
  let best = from;
  for (let at = from + 1; at < from + count && values[best]! <= 0.5; at++) {
    if (values[at]! > values[best]!) best = at;
  }
  return best - from;
}

export async function readLine(sampler: Sampler, box: Box, { recognise, characters }: Networks): Promise<ReadLine> {
  const wanted = Math.ceil((SQUEEZE * HEIGHT * box.width) / box.height / STEP) * STEP;
  const width = Math.max(HEIGHT, Math.min(WIDEST, wanted));
  const { values, last: classes } = await recognise(stretched(sampler.planes(box, width, HEIGHT)), width, HEIGHT);
  const steps = values.length / classes;
  // A character lasts for one step or several, and a step with none parts two that are the same.
  const seen: { character: string; first: number; last: number; probability: number }[] = [];
  let previous = 0;
  for (let step = 0; step < steps; step++) {
    const index = likeliest(values, step * classes, classes);
    const probability = values[step * classes + index]!;
    if (index !== 0 && index === previous) seen.at(-1)!.last = step;
    else if (index !== 0) seen.push({ character: characters[index]!, first: step, last: step, probability });
    previous = index;
  }
  while (seen[0]?.character === " ") seen.shift();
  while (seen.at(-1)?.character === " ") seen.pop();
  const between = seen.slice(1).map(({ first }, at) => (((seen[at]!.last + 1 + first) / 2) * box.width) / steps);
  return {
    box,
    text: seen.map(({ character }) => character).join(""),
    cuts: [0, ...between, box.width],
    confidence: seen.reduce((sum, { probability }) => sum + probability, 0) / (seen.length || 1),
  };
}
