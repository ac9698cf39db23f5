// Nearly all of the networks' time is spent here. The inputs are rounded to 16-bit whole numbers, since WASM multiplies
// eight of those in one instruction, and only four floats.
import { FLOAT, largestLane, ROUNDER, VECTOR } from "./lanes";

/** A tile of 4 rows by 8 columns is the largest whose sums stay in the registers of an x86 processor. */
const TILE_ROWS: usize = 4;
const TILE_COLUMNS: usize = 8;
/** So many rows are rounded at a time, and stay in the processor's cache while the weights pass by. */
const BLOCK_ROWS: usize = 108;
/** Bytes from one rounded row to the next: room for 1,536 inputs, and a little more to spread rows over the cache. */
const PITCH: usize = 3136;
/** The sum of 1,536 such inputs, each times a weight of up to 63, fits in 32 bits. */
const LARGEST: f32 = 16383;

const ROUNDED = memory.data(<i32>(BLOCK_ROWS * PITCH), 16);
const ROW_SCALES = memory.data(<i32>(BLOCK_ROWS * FLOAT), 16);

/** Lays 8-bit weights out in the order in which `linear` reads them: by tile, then by pair of inputs, in 16 bits. */
export function packWeights(packed: usize, weights: usize, depth: usize, columns: usize): void {
  for (let column: usize = 0; column < columns; column += TILE_COLUMNS) {
    for (let input: usize = 0; input < depth; input += 2) {
      const first = v128.load8x8_s(weights + input * columns + column);
      const second = v128.load8x8_s(weights + (input + 1) * columns + column);
      v128.store(packed, v128.shuffle<i16>(first, second, 0, 8, 1, 9, 2, 10, 3, 11));
      v128.store(packed, v128.shuffle<i16>(first, second, 4, 12, 5, 13, 6, 14, 7, 15), 16);
      packed += 2 * VECTOR;
    }
  }
}

/** Gives the scale that turns the whole numbers back into floats. */
function roundRow(rounded: usize, row: usize, depth: usize): f32 {
  const end = row + depth * FLOAT;
  let largest = f32x4.splat(1e-6);
  for (let at = row; at < end; at += 2 * VECTOR) {
    largest = f32x4.pmax(largest, f32x4.pmax(f32x4.abs(v128.load(at)), f32x4.abs(v128.load(at, 16))));
  }
  const scale = largestLane(largest) / LARGEST;
  const factor = f32x4.splat(1 / scale);
  const rounder = f32x4.splat(ROUNDER);
  for (let at = row; at < end; at += 2 * VECTOR) {
    const low = i32x4.sub(f32x4.add(f32x4.mul(v128.load(at), factor), rounder), rounder);
    const high = i32x4.sub(f32x4.add(f32x4.mul(v128.load(at, 16), factor), rounder), rounder);
    v128.store(rounded, i16x8.narrow_i32x4_s(low, high));
    rounded += VECTOR;
  }
  return scale;
}

function storeSums(out: usize, sums: v128, rowScale: v128, scales: usize, biases: usize): void {
  const scaled = f32x4.mul(f32x4.convert_i32x4_s(sums), f32x4.mul(rowScale, v128.load(scales)));
  v128.store(out, f32x4.add(scaled, v128.load(biases)));
}

function storeRow(out: usize, left: v128, right: v128, row: usize, scales: usize, biases: usize): void {
  const rowScale = v128.load32_splat(ROW_SCALES + row * FLOAT);
  storeSums(out, left, rowScale, scales, biases);
  storeSums(out + VECTOR, right, rowScale, scales + VECTOR, biases + VECTOR);
}

function tile(
  out: usize,
  outPitch: usize,
  row: usize,
  depth: usize,
  packed: usize,
  scales: usize,
  biases: usize,
): void {
  let firstLeft = i32x4.splat(0);
  let firstRight = firstLeft;
  let secondLeft = firstLeft;
  let secondRight = firstLeft;
  let thirdLeft = firstLeft;
  let thirdRight = firstLeft;
  let fourthLeft = firstLeft;
  let fourthRight = firstLeft;
  let at = ROUNDED + row * PITCH;
  const end = at + depth * 2;
  do {
    const left = v128.load(packed);
    const right = v128.load(packed, 16);
    const first = v128.load32_splat(at);
    firstLeft = i32x4.add(firstLeft, i32x4.dot_i16x8_s(first, left));
    firstRight = i32x4.add(firstRight, i32x4.dot_i16x8_s(first, right));
    const second = v128.load32_splat(at, PITCH);
    secondLeft = i32x4.add(secondLeft, i32x4.dot_i16x8_s(second, left));
    secondRight = i32x4.add(secondRight, i32x4.dot_i16x8_s(second, right));
    const third = v128.load32_splat(at, 2 * PITCH);
    thirdLeft = i32x4.add(thirdLeft, i32x4.dot_i16x8_s(third, left));
    thirdRight = i32x4.add(thirdRight, i32x4.dot_i16x8_s(third, right));
    const fourth = v128.load32_splat(at, 3 * PITCH);
    fourthLeft = i32x4.add(fourthLeft, i32x4.dot_i16x8_s(fourth, left));
    fourthRight = i32x4.add(fourthRight, i32x4.dot_i16x8_s(fourth, right));
    packed += 2 * VECTOR;
    at += 4;
  } while (at < end);
  storeRow(out, firstLeft, firstRight, row, scales, biases);
  storeRow(out + outPitch, secondLeft, secondRight, row + 1, scales, biases);
  storeRow(out + 2 * outPitch, thirdLeft, thirdRight, row + 2, scales, biases);
  storeRow(out + 3 * outPitch, fourthLeft, fourthRight, row + 3, scales, biases);
}

/** `x` times the packed weights, with a scale and a bias for each column. `out` needs room for three more rows. */
export function linear(
  out: usize,
  x: usize,
  rows: usize,
  depth: usize,
  columns: usize,
  packed: usize,
  scales: usize,
  biases: usize,
): void {
  const outPitch = columns * FLOAT;
  for (let first: usize = 0; first < rows; first += BLOCK_ROWS) {
    const count = min(BLOCK_ROWS, rows - first);
    for (let row: usize = 0; row < count; row++) {
      store<f32>(ROW_SCALES + row * FLOAT, roundRow(ROUNDED + row * PITCH, x + (first + row) * depth * FLOAT, depth));
    }
    for (let column: usize = 0; column < columns; column += TILE_COLUMNS) {
      const weights = packed + column * depth * 2;
      const offset = column * FLOAT;
      for (let row: usize = 0; row < count; row += TILE_ROWS) {
        tile(out + (first + row) * outPitch + offset, outPitch, row, depth, weights, scales + offset, biases + offset);
      }
    }
  }
}
