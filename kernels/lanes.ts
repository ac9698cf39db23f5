/** Bytes in a float, and in a vector of four. */
export const FLOAT: usize = 4;
export const VECTOR: usize = 16;

/** Adding 1.5 × 2²³ rounds a small float, and leaves it as a whole number in the low bits of the sum. */
export const ROUNDER: f32 = 12582912;

export function sumOfLanes(x: v128): f32 {
  return f32x4.extract_lane(x, 0) + f32x4.extract_lane(x, 1) + f32x4.extract_lane(x, 2) + f32x4.extract_lane(x, 3);
}

export function largestLane(x: v128): f32 {
  const ofFirstTwo = max(f32x4.extract_lane(x, 0), f32x4.extract_lane(x, 1));
  return max(ofFirstTwo, max(f32x4.extract_lane(x, 2), f32x4.extract_lane(x, 3)));
}

/** Two to the power of each lane, within 0.01%. Powers stop at ±40, since far smaller floats slow a processor down. */
export function powerOfTwo(power: v128): v128 {
  const bounded = f32x4.pmin(f32x4.pmax(power, f32x4.splat(-40)), f32x4.splat(40));
  const rounded = f32x4.add(bounded, f32x4.splat(ROUNDER));
  const rest = f32x4.sub(bounded, f32x4.sub(rounded, f32x4.splat(ROUNDER)));
  // The Taylor series for the rest, whose factors are (ln 2)ⁿ / n!.
  let series = f32x4.add(f32x4.mul(rest, f32x4.splat(0.00961813)), f32x4.splat(0.05550411));
  series = f32x4.add(f32x4.mul(rest, series), f32x4.splat(0.24022651));
  series = f32x4.add(f32x4.mul(rest, series), f32x4.splat(0.69314718));
  series = f32x4.add(f32x4.mul(rest, series), f32x4.splat(1));
  // The whole part goes straight into the float's exponent.
  return i32x4.add(series, i32x4.shl(rounded, 23));
}
