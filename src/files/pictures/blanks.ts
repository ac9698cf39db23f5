import { pointIn, type Box, type Point } from "./geometry";
import type { Raster } from "./raster";

/** A run of identical columns or rows is cut down to this many, which still parts any two lines. */
const KEPT = 64;

export interface Narrowed {
  picture: Raster;
  /** Where a box of the narrowed picture is in the whole one. */
  inWhole(box: Box): Box;
}

/** The places that are not far into a run of places that repeat the one before. */
function keptOf(differs: Uint8Array): number[] {
  const kept: number[] = [];
  for (let from = 0; from < differs.length;) {
    const next = differs.indexOf(1, from + 1);
    const to = next < 0 ? differs.length : next;
    for (let at = from; at < to; at++) if (at < from + KEPT / 2 || at >= to - KEPT / 2) kept.push(at);
    from = to;
  }
  return kept;
}

function placeIn(kept: number[], place: number): number {
  const nearest = Math.max(0, Math.min(kept.length - 1, Math.floor(place)));
  return kept[nearest]! + place - nearest;
}

/** A screenshot without most of its margins and gutters, which cost the detector as much as text does. */
export function withoutBlanks({ data, width, height }: Raster): Narrowed {
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const columnDiffers = new Uint8Array(width);
  const rowDiffers = new Uint8Array(height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = y * width + x;
      if (x > 0 && pixels[at] !== pixels[at - 1]) columnDiffers[x] = 1;
      if (y > 0 && pixels[at] !== pixels[at - width]) rowDiffers[y] = 1;
    }
  }
  const columns = keptOf(columnDiffers);
  const rows = keptOf(rowDiffers);
  const narrowed = new Int32Array(columns.length * rows.length);
  for (const [row, y] of rows.entries()) {
    for (let column = 0; column < columns.length; column++) {
      narrowed[row * columns.length + column] = pixels[y * width + columns[column]!]!;
    }
  }
  return {
    picture: { data: new Uint8ClampedArray(narrowed.buffer), width: columns.length, height: rows.length },
    inWhole(box) {
      // Very large words may be one line across a gap that was cut.
      const [from, to] = [-0.5, 0.5].map((share) => {
        const { x, y } = pointIn(box, share * box.width, 0);
        return { x: placeIn(columns, x), y: placeIn(rows, y) };
      }) as [Point, Point];
      return {
        ...box,
        x: (from.x + to.x) / 2,
        y: (from.y + to.y) / 2,
        width: Math.hypot(to.x - from.x, to.y - from.y),
      };
    },
  };
}
