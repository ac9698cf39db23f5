// The arithmetic of the two text networks, in AssemblyScript: https://www.assemblyscript.org/stdlib/globals.html#simd
// Arguments of type usize are addresses. A matrix is 32-bit floats, row after row, with a multiple of 16 columns.
// Only instructions with one defined result are used, so every processor and browser gives the same scores.
export { attend } from "./attention";
export { product } from "./floats";
export { linear, packWeights } from "./linear";
export { add, addRectified, gelu, meanOfRows, norm, withNeighbours } from "./rows";

/** Where the memory begins that the caller may use. */
export function freeFrom(): usize {
  return __heap_base;
}
