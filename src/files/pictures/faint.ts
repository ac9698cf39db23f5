import type { Point } from "./geometry";
import type { Raster } from "./raster";

const TILE = 16;
/** Ink that differs from its paper by no more than this is hard to see, and the networks miss it. */
const FAINT = 40;
/** By no more than this, nobody sees it. */
const UNSEEN = 16;
/** The share of a tile that has the paper's exact colour. A photo's noise has none. */
const FLAT = 0.4;

interface Tile {
  paper: number;
  contrast: number;
  isFlat: boolean;
}

/** Moves each pixel of a tile away from the paper, by `gain` times its distance from it. */
function strengthen({ data, width, height }: Raster, column: number, row: number, paper: number, gain: number): void {
  const red = paper & 255;
  const green = (paper >> 8) & 255;
  const blue = (paper >> 16) & 255;
  const right = Math.min(width, (column + 1) * TILE);
  for (let y = row * TILE; y < Math.min(height, (row + 1) * TILE); y++) {
    for (let at = 4 * (y * width + column * TILE); at < 4 * (y * width + right); at += 4) {
      const ink = Math.max(Math.abs(data[at]! - red), Math.abs(data[at + 1]! - green), Math.abs(data[at + 2]! - blue));
      data[at] = red + gain * ink;
      data[at + 1] = green + gain * ink;
      data[at + 2] = blue + gain * ink;
    }
  }
}

/** In the channel where two colours differ most. */
const distance = (one: number, other: number): number =>
  Math.max(
    Math.abs((one & 255) - (other & 255)),
    Math.abs(((one >> 8) & 255) - ((other >> 8) & 255)),
    Math.abs(((one >> 16) & 255) - ((other >> 16) & 255)),
  );

function tileAt({ width, height }: Raster, colours: Int32Array, column: number, row: number): Tile {
  const right = Math.min(width, (column + 1) * TILE);
  const bottom = Math.min(height, (row + 1) * TILE);
  // A running vote finds the commonest colour in one pass, for which a third of the rows will do.
  let paper = 0;
  let lead = 0;
  for (let y = row * TILE; y < bottom; y += 3) {
    for (let at = y * width + column * TILE; at < y * width + right; at++) {
      if (lead === 0) paper = colours[at]!;
      lead += colours[at] === paper ? 1 : -1;
    }
  }
  let same = 0;
  let previous = paper;
  let contrast = 0;
  for (let y = row * TILE; y < bottom && contrast <= FAINT; y++) {
    for (let at = y * width + column * TILE; at < y * width + right; at++) {
      const colour = colours[at]!;
      if (colour === paper) same++;
      else if (colour !== previous) contrast = Math.max(contrast, distance(colour, paper));
      previous = colour;
    }
  }
  return { paper, contrast, isFlat: same >= FLAT * TILE * TILE };
}

export interface Contrasts {
  /** Whether much of the picture is of even colours, as a screenshot is and a photo is not. */
  isDrawn: boolean;
  wasUnseen(point: Point): boolean;
}

/** Darkens or lightens faint marks on even paper, in place, so that they can be read. */
export function bringOutFaint(picture: Raster): Contrasts {
  const { data, width, height } = picture;
  const colours = new Int32Array(data.buffer, data.byteOffset, width * height);
  const columns = Math.ceil(width / TILE);
  const tiles = Array.from({ length: columns * Math.ceil(height / TILE) }, (_, at) =>
    tileAt(picture, colours, at % columns, Math.floor(at / columns)),
  );
  const flatAt = (at: number): number => Number(tiles[at]?.isFlat ?? false);
  const flatAround = (middle: number): number => flatAt(middle - 1) + flatAt(middle) + flatAt(middle + 1);
  const unseen = new Set<number>();
  for (const [at, { paper, contrast }] of tiles.entries()) {
    if (contrast === 0 || contrast > FAINT) continue;
    if (flatAround(at - columns) + flatAround(at) + flatAround(at + columns) < 4) continue;
    const around = (middle: number): Tile[] => tiles.slice(Math.max(0, middle - 1), Math.max(0, middle + 2));
    const beside = around(at);
    const near = [...around(at - columns), ...beside, ...around(at + columns)];
    // Beside strong ink, a faint mark is the edge of a letter or the ripple of a JPEG.
    if (beside.some((tile) => tile.contrast > FAINT)) continue;
    const strongest = Math.max(...near.map((tile) => (tile.contrast > FAINT ? 0 : tile.contrast)));
    if (strongest <= UNSEEN) unseen.add(at);
    const gain = (((paper >> 8) & 255) > 127 ? -200 : 200) / Math.max(2, strongest);
    strengthen(picture, at % columns, Math.floor(at / columns), paper, gain);
  }
  return {
    isDrawn: tiles.filter(({ isFlat }) => isFlat).length > tiles.length / 5,
    wasUnseen: ({ x, y }) => unseen.has(Math.floor(y / TILE) * columns + Math.floor(x / TILE)),
  };
}
