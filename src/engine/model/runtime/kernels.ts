/** Where something lies in the kernels' memory. */
type Address = number;

/** What the kernels folder exports. Each function is described there. */
export interface Kernels {
  memory: WebAssembly.Memory;
  freeFrom(): Address;
  packWeights(packed: Address, weights: Address, depth: number, columns: number): void;
  linear(
    out: Address,
    x: Address,
    rows: number,
    depth: number,
    columns: number,
    packed: Address,
    scales: Address,
    biases: Address,
  ): void;
  product(out: Address, x: Address, rows: number, depth: number, columns: number, matrix: Address): void;
  attend(
    out: Address,
    qkv: Address,
    rows: number,
    from: number,
    to: number,
    width: number,
    headWidth: number,
    scratch: Address,
    room: number,
  ): void;
  add(x: Address, other: Address, count: number): void;
  addRectified(x: Address, other: Address, shift: Address, rows: number, columns: number): void;
  meanOfRows(out: Address, x: Address, rows: number, columns: number): void;
  withNeighbours(out: Address, x: Address, rows: number, columns: number, step: number): void;
  norm(out: Address, x: Address, rows: number, columns: number, gains: Address, biases: Address, epsilon: number): void;
  gelu(x: Address, count: number): void;
}

/** The compiled kernels, in the models folder. */
export const KERNELS_FILE = "kernels.wasm";

export async function startKernels(bytes: Uint8Array): Promise<Kernels> {
  const { instance } = await WebAssembly.instantiate(bytes.slice());
  return instance.exports as unknown as Kernels;
}
