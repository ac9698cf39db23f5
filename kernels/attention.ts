import { rowTimes } from "./floats";
import { FLOAT, largestLane, powerOfTwo, sumOfLanes, VECTOR } from "./lanes";

/** Turns scores into shares that add up to one. */
function softmax(scores: usize, count: usize, sharpness: f32): void {
  const end = scores + count * FLOAT;
  let largest = v128.load(scores);
  for (let at = scores; at < end; at += VECTOR) largest = f32x4.pmax(largest, v128.load(at));
  largest = f32x4.splat(largestLane(largest));
  const factor = f32x4.splat(sharpness * <f32>Math.LOG2E);
  let sums = f32x4.splat(0);
  for (let at = scores; at < end; at += VECTOR) {
    const share = powerOfTwo(f32x4.mul(f32x4.sub(v128.load(at), largest), factor));
    v128.store(at, share);
    sums = f32x4.add(sums, share);
  }
  const ofSum = f32x4.splat(1 / sumOfLanes(sums));
  for (let at = scores; at < end; at += VECTOR) v128.store(at, f32x4.mul(v128.load(at), ofSum));
}

/**
 * Attention for the rows `from` up to `to`, over all rows. A row of `qkv` has a query, a key and a value, each `width`
 * long. `scratch` holds one head's keys as columns, then a row of scores, each `room` long: `rows` rounded up to 16.
 */
export function attend(
  out: usize,
  qkv: usize,
  rows: usize,
  from: usize,
  to: usize,
  width: usize,
  headWidth: usize,
  scratch: usize,
  room: usize,
): void {
  const pitch = width * FLOAT * 3;
  const keyPitch = room * FLOAT;
  const scores = scratch + headWidth * keyPitch;
  const sharpness: f32 = 1 / sqrt<f32>(<f32>headWidth);
  memory.fill(scratch, 0, headWidth * keyPitch);
  for (let head: usize = 0; head < width * FLOAT; head += headWidth * FLOAT) {
    const queries = qkv + head;
    const keys = queries + width * FLOAT;
    const values = keys + width * FLOAT;
    for (let row: usize = 0; row < rows; row++) {
      for (let part: usize = 0; part < headWidth; part++) {
        store<f32>(scratch + part * keyPitch + row * FLOAT, load<f32>(keys + row * pitch + part * FLOAT));
      }
    }
    for (let row = from; row < to; row++) {
      rowTimes(scores, queries + row * pitch, headWidth, scratch, room, keyPitch);
      // The last vector may reach past the last row.
      v128.store(scores + rows * FLOAT, f32x4.splat(-Infinity));
      softmax(scores, rows, sharpness);
      rowTimes(out + (row - from) * width * FLOAT + head, scores, rows, values, headWidth, pitch);
    }
  }
}
