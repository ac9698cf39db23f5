import { FLOAT, powerOfTwo, sumOfLanes, VECTOR } from "./lanes";

/** Adds `count` floats to those of `x`. */
export function add(x: usize, other: usize, count: usize): void {
  for (let at: usize = 0; at < count * FLOAT; at += VECTOR) {
    v128.store(x + at, f32x4.add(v128.load(x + at), v128.load(other + at)));
  }
}

/** Adds to each row of `x` what is positive of that row of `other` plus the one row of `shift`. */
export function addRectified(x: usize, other: usize, shift: usize, rows: usize, columns: usize): void {
  const pitch = columns * FLOAT;
  for (let row: usize = 0; row < rows * pitch; row += pitch) {
    for (let at: usize = 0; at < pitch; at += VECTOR) {
      const change = f32x4.pmax(f32x4.add(v128.load(other + row + at), v128.load(shift + at)), f32x4.splat(0));
      v128.store(x + row + at, f32x4.add(v128.load(x + row + at), change));
    }
  }
}

export function meanOfRows(out: usize, x: usize, rows: usize, columns: usize): void {
  const pitch = columns * FLOAT;
  memory.fill(out, 0, pitch);
  for (let row: usize = 0; row < rows; row++) add(out, x + row * pitch, columns);
  const share = f32x4.splat(1 / <f32>rows);
  for (let at = out; at < out + pitch; at += VECTOR) v128.store(at, f32x4.mul(v128.load(at), share));
}

/** Each row between the one `step` before it and the one `step` after it. Beyond the ends those are zeros. */
export function withNeighbours(out: usize, x: usize, rows: usize, columns: usize, step: usize): void {
  const pitch = columns * FLOAT;
  const none = f32x4.splat(0);
  for (let row: usize = 0; row < rows; row++) {
    for (let at = x + row * pitch; at < x + (row + 1) * pitch; at += VECTOR) {
      v128.store(out, row >= step ? v128.load(at - step * pitch) : none);
      v128.store(out + pitch, v128.load(at));
      v128.store(out + 2 * pitch, row + step < rows ? v128.load(at + step * pitch) : none);
      out += VECTOR;
    }
    out += 2 * pitch;
  }
}

/** Layer normalisation of each row: https://arxiv.org/abs/1607.06450 */
export function norm(
  out: usize,
  x: usize,
  rows: usize,
  columns: usize,
  gains: usize,
  biases: usize,
  epsilon: f32,
): void {
  const pitch = columns * FLOAT;
  for (let row = x; row < x + rows * pitch; row += pitch) {
    let sums = f32x4.splat(0);
    for (let at = row; at < row + pitch; at += VECTOR) sums = f32x4.add(sums, v128.load(at));
    const mean = f32x4.splat(sumOfLanes(sums) / <f32>columns);
    let squares = f32x4.splat(0);
    for (let at = row; at < row + pitch; at += VECTOR) {
      const distance = f32x4.sub(v128.load(at), mean);
      squares = f32x4.add(squares, f32x4.mul(distance, distance));
    }
    const factor = f32x4.splat(1 / sqrt<f32>(sumOfLanes(squares) / <f32>columns + epsilon));
    for (let at: usize = 0; at < pitch; at += VECTOR) {
      const standard = f32x4.mul(f32x4.sub(v128.load(row + at), mean), factor);
      v128.store(out + at, f32x4.add(f32x4.mul(standard, v128.load(gains + at)), v128.load(biases + at)));
    }
    out += pitch;
  }
}

/** The factors of x and x³ in GELU's usual approximation, for powers of two: https://arxiv.org/abs/1606.08415 */
const GELU_FIRST: f32 = <f32>(-1.5957691216 * Math.LOG2E);
const GELU_THIRD: f32 = GELU_FIRST * 0.044715;

export function gelu(x: usize, count: usize): void {
  for (let at = x; at < x + count * FLOAT; at += VECTOR) {
    const value = v128.load(at);
    const slope = f32x4.add(f32x4.mul(f32x4.mul(value, value), f32x4.splat(GELU_THIRD)), f32x4.splat(GELU_FIRST));
    v128.store(at, f32x4.div(value, f32x4.add(powerOfTwo(f32x4.mul(value, slope)), f32x4.splat(1))));
  }
}
