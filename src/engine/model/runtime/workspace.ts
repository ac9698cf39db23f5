import type { Kernels } from "./kernels";

/** Floats in the kernels' memory, row after row. */
export interface Matrix {
  at: number;
  rows: number;
  columns: number;
}

const FLOAT = 4;
const PAGE = 65_536;
const CACHE_LINE = 64;
/** The `linear` kernel writes four rows at a time. */
const SPARE_ROWS = 3;
/** The kernels take columns by sixteens. */
export const COLUMN_STEP = 16;

export const roundedUp = (count: number, step: number): number => Math.ceil(count / step) * step;

/** Some of a matrix's rows, in the same memory. */
export function rowsOf({ at, columns }: Matrix, from: number, to: number): Matrix {
  return { at: at + from * columns * FLOAT, rows: to - from, columns };
}

/** The kernels' memory, handed out as a stack: the weights at the bottom, and above them what one reading needs. */
export class Workspace {
  private top: number;
  private all: Float32Array;

  constructor(readonly kernels: Kernels) {
    this.top = roundedUp(kernels.freeFrom(), CACHE_LINE);
    this.all = new Float32Array(kernels.memory.buffer);
  }

  /** Gives the address of so many bytes, which hold whatever was there before. */
  reserve(bytes: number): number {
    const at = this.top;
    this.top += roundedUp(bytes, CACHE_LINE);
    const lacking = this.top - this.all.byteLength;
    if (lacking > 0) {
      this.kernels.memory.grow(Math.ceil(lacking / PAGE));
      this.all = new Float32Array(this.kernels.memory.buffer);
    }
    return at;
  }

  /** Frees afterwards all that `work` reserves. */
  briefly<T>(work: () => T): T {
    const { top } = this;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }

  matrix(rows: number, columns: number): Matrix {
    return { at: this.reserve((rows + SPARE_ROWS) * columns * FLOAT), rows, columns };
  }

  /** Gives the address of a copy. */
  keep(bytes: Uint8Array): number {
    const at = this.reserve(bytes.length);
    new Uint8Array(this.all.buffer).set(bytes, at);
    return at;
  }

  /** A view, which is good only until more memory is reserved. */
  floats({ at, rows, columns }: Matrix): Float32Array {
    return this.all.subarray(at / FLOAT, at / FLOAT + rows * columns);
  }
}
