import { floatsIn, type Weights } from "./weights";
import { COLUMN_STEP, roundedUp, rowsOf, type Matrix, type Workspace } from "./workspace";

export type Layer = (x: Matrix) => Matrix;

/** Makes the layers of one network, each of which keeps its weights in the workspace. */
export class Layers {
  constructor(
    readonly space: Workspace,
    readonly weights: Weights,
  ) {}

  private vector(name: string, length: number): number {
    return this.space.keep(this.weights.get(name, "float", length));
  }

  /** A table whose rows can be added to those of a matrix, by a row number for each. */
  table(name: string, rows: number, columns: number): (x: Matrix, picks: readonly number[]) => void {
    const table = { at: this.space.keep(this.weights.get(`${name}.weight`, "float", rows, columns)), rows, columns };
    return (x, picks) => {
      for (const [row, pick] of picks.entries()) {
        if (pick >= rows) throw new Error(`The model's table ${name} has no row ${pick}.`);
        this.space.kernels.add(rowsOf(x, row, row + 1).at, rowsOf(table, pick, pick + 1).at, columns);
      }
    };
  }

  linear(name: string, depth: number, columns: number): Layer {
    const { space } = this;
    const packed = space.reserve(2 * depth * columns);
    space.briefly(() => {
      const stored = space.keep(this.weights.get(`${name}.turned`, "int8", depth, columns));
      space.kernels.packWeights(packed, stored, depth, columns);
    });
    const scales = this.vector(`${name}.scale`, columns);
    const biases = this.vector(`${name}.bias`, columns);
    return (x) => {
      const out = space.matrix(x.rows, columns);
      space.kernels.linear(out.at, x.at, x.rows, depth, columns, packed, scales, biases);
      return out;
    };
  }

  /** A linear layer with weights in floats. Its answer is padded with columns of zeros. */
  exactLinear(name: string, depth: number, columns: number): Layer {
    const { space } = this;
    const stored = floatsIn(this.weights.get(`${name}.turned`, "float", depth, columns));
    const padded = space.matrix(depth + 1, roundedUp(columns, COLUMN_STEP));
    const biases = rowsOf(padded, depth, depth + 1);
    const floats = space.floats(padded).fill(0);
    for (let row = 0; row < depth; row++) {
      floats.set(stored.subarray(row * columns, (row + 1) * columns), row * padded.columns);
    }
    space.floats(biases).set(floatsIn(this.weights.get(`${name}.bias`, "float", columns)));
    return (x) => {
      const out = space.matrix(x.rows, padded.columns);
      space.kernels.product(out.at, x.at, x.rows, depth, out.columns, padded.at);
      for (let row = 0; row < x.rows; row++) space.kernels.add(rowsOf(out, row, row + 1).at, biases.at, out.columns);
      return out;
    };
  }

  /** A last layer, which gives each row's probabilities outside the workspace. */
  head(name: string, depth: number, columns: number, kind: "softmax" | "sigmoid"): (x: Matrix) => Float32Array {
    const layer = this.exactLinear(name, depth, columns);
    const toChances = kind === "softmax" ? softmax : sigmoid;
    return (x) => {
      const out = layer(x);
      const scores = this.space.floats(out);
      const chances = new Float32Array(x.rows * columns);
      for (let row = 0; row < x.rows; row++) toChances(chances, row * columns, scores, row * out.columns, columns);
      return chances;
    };
  }

  /** It writes into `out`, which may be `x`. */
  norm(name: string, width: number, epsilon: number): (out: Matrix, x: Matrix) => void {
    const gains = this.vector(`${name}.weight`, width);
    const biases = this.vector(`${name}.bias`, width);
    return (out, x) => this.space.kernels.norm(out.at, x.at, x.rows, width, gains, biases, epsilon);
  }
}

function sigmoid(chances: Float32Array, at: number, scores: Float32Array, from: number, count: number): void {
  for (let column = 0; column < count; column++) chances[at + column] = 1 / (1 + Math.exp(-scores[from + column]!));
}

function softmax(chances: Float32Array, at: number, scores: Float32Array, from: number, count: number): void {
  for (let column = 0; column < count; column++) {
    let sum = 0;
    for (let other = 0; other < count; other++) sum += Math.exp(scores[from + other]! - scores[from + column]!);
    chances[at + column] = 1 / sum;
  }
}
