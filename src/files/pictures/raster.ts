import { pointIn, type Box } from "./geometry";

/** Pixels, row by row, as red, green, blue and alpha. */
export interface Raster {
  data: Uint8ClampedArray;
  width: number;
  height: number;
}

export const boxOf = ({ width, height }: Raster): Box => ({ x: width / 2, y: height / 2, width, height, angle: 0 });

const STRIP_PIXELS = 1_000_000;
/** A quarter of this is still all that the detector of text looks at. */
const MOST_PIXELS = 36_000_000;

/** The size at which a picture is read and copied: a very large one is halved. */
export function workingSize({ width, height }: Pick<Raster, "width" | "height">): Pick<Raster, "width" | "height"> {
  return width * height > MOST_PIXELS ? { width: width >> 1, height: height >> 1 } : { width, height };
}

/** A canvas hands its pixels over as a copy, so a large picture goes through it in strips. */
export function stripsOf({ width, height }: Pick<Raster, "width" | "height">): { top: number; rows: number }[] {
  const most = Math.ceil(STRIP_PIXELS / width);
  const tops = Array.from({ length: Math.ceil(height / most) }, (_, at) => at * most);
  return tops.map((top) => ({ top, rows: Math.min(most, height - top) }));
}

function isOpaque(data: Uint8ClampedArray): boolean {
  const pixels = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  let all = -1;
  for (let at = 0; at < pixels.length; at++) all &= pixels[at]!;
  return all >>> 24 === 255;
}

/** Puts what is see-through on white, or on black if it is light, as a logo for a dark theme is. In place. */
export function opaque({ data, width, height }: Raster): Raster {
  if (isOpaque(data)) return { data, width, height };
  let light = 0;
  let ink = 0;
  for (let at = 0; at < data.length; at += 4) {
    light += data[at + 1]! * data[at + 3]!;
    ink += data[at + 3]!;
  }
  const paper = light > 180 * ink ? 0 : 255;
  for (let at = 0; at < data.length; at += 4) {
    const share = data[at + 3]! / 255;
    for (let channel = at; channel < at + 3; channel++) data[channel] = paper + (data[channel]! - paper) * share;
    data[at + 3] = 255;
  }
  return { data, width, height };
}

/** Of all four channels at once: the bits that both have, and half of those that one has. */
const meanOf = (one: number, other: number): number => ((one & other) + (((one ^ other) >>> 1) & 0x7f7f7f7f)) | 0;

function halved({ data: source, width: across, height: down }: Raster): Raster {
  const width = across >> 1;
  const height = down >> 1;
  const pixels = new Int32Array(source.buffer, source.byteOffset, across * down);
  const means = new Int32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const upper = 2 * (y * across + x);
      const lower = upper + across;
      means[y * width + x] = meanOf(
        meanOf(pixels[upper]!, pixels[upper + 1]!),
        meanOf(pixels[lower]!, pixels[lower + 1]!),
      );
    }
  }
  return { data: new Uint8ClampedArray(means.buffer), width, height };
}

/** Cuts boxes out of a picture, at any size. It keeps smaller copies, since a large step would skip thin strokes. */
export class Sampler {
  private readonly levels: Raster[];

  constructor(readonly picture: Raster) {
    this.levels = [picture];
  }

  /** The planes of blue, green and red, in the order that the networks take them, from 0 to 255. */
  planes(box: Box, width: number, height: number): Float32Array {
    const level = this.levelFor(Math.min(box.width / width, box.height / height));
    const { data, width: columns, height: rows } = this.levels[level]!;
    const shrink = 2 ** level;
    const stepX = (Math.cos(box.angle) * box.width) / width / shrink;
    const stepY = (Math.sin(box.angle) * box.width) / width / shrink;
    const size = width * height;
    const planes = new Float32Array(3 * size);
    for (let row = 0; row < height; row++) {
      const first = pointIn(box, (0.5 / width - 0.5) * box.width, ((row + 0.5) / height - 0.5) * box.height);
      for (let column = 0; column < width; column++) {
        const x = Math.max(0, Math.min(columns - 1, first.x / shrink - 0.5 + column * stepX));
        const y = Math.max(0, Math.min(rows - 1, first.y / shrink - 0.5 + column * stepY));
        const towardsRight = x - (x | 0);
        const towardsBelow = y - (y | 0);
        const corner = 4 * ((y | 0) * columns + (x | 0));
        const right = towardsRight ? 4 : 0;
        const below = towardsBelow ? 4 * columns : 0;
        for (let channel = 0; channel < 3; channel++) {
          const at = corner + 2 - channel;
          const upper = data[at]! + (data[at + right]! - data[at]!) * towardsRight;
          const lower = data[at + below]! + (data[at + below + right]! - data[at + below]!) * towardsRight;
          planes[channel * size + row * width + column] = upper + (lower - upper) * towardsBelow;
        }
      }
    }
    return planes;
  }

  /** The picture, halved until it has no more than so many pixels. */
  within(pixels: number): Raster {
    const halvings = Math.ceil(Math.log2((this.picture.width * this.picture.height) / pixels) / 2);
    return this.levels[this.levelFor(2 ** halvings)]!;
  }

  private levelFor(step: number): number {
    const level = Math.max(0, Math.floor(Math.log2(step) + 0.1));
    while (this.levels.length <= level) {
      const last = this.levels.at(-1)!;
      if (last.width < 2 || last.height < 2) return this.levels.length - 1;
      this.levels.push(halved(last));
    }
    return level;
  }
}

export interface Size {
  width: number;
  height: number;
}

/** A picture's kind and sizes, which are known before any memory is spent on its pixels. */
export interface Picture {
  type: string;
  pages: Size[];
  /** It is an animation, of which only the first frame is a page. */
  hasMore: boolean;
  decode(page: number): Promise<Raster>;
}
