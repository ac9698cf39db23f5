import { FLOAT, VECTOR } from "./lanes";

/** One row times a matrix, whose rows are `pitch` bytes apart. */
export function rowTimes(out: usize, row: usize, depth: usize, matrix: usize, columns: usize, pitch: usize): void {
  for (let offset: usize = 0; offset < columns * FLOAT; offset += 4 * VECTOR) {
    let first = f32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    let weights = matrix + offset;
    for (let at = row; at < row + depth * FLOAT; at += FLOAT) {
      const input = v128.load32_splat(at);
      first = f32x4.add(first, f32x4.mul(input, v128.load(weights)));
      second = f32x4.add(second, f32x4.mul(input, v128.load(weights, 16)));
      third = f32x4.add(third, f32x4.mul(input, v128.load(weights, 32)));
      fourth = f32x4.add(fourth, f32x4.mul(input, v128.load(weights, 48)));
      weights += pitch;
    }
    v128.store(out + offset, first);
    v128.store(out + offset, second, 16);
    v128.store(out + offset, third, 32);
    v128.store(out + offset, fourth, 48);
  }
}

/** `x` times a matrix, with nothing rounded. */
export function product(out: usize, x: usize, rows: usize, depth: usize, columns: usize, matrix: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    rowTimes(out + row * columns * FLOAT, x + row * depth * FLOAT, depth, matrix, columns, columns * FLOAT);
  }
}
