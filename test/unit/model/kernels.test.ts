// Each kernel beside the same sum written out in plain JavaScript.
import { beforeAll, describe, expect, it } from "vitest";
import { KERNELS_FILE, startKernels } from "../../../src/engine/model/runtime/kernels";
import { Layers } from "../../../src/engine/model/runtime/layers";
import { roundedUp, Workspace, type Matrix } from "../../../src/engine/model/runtime/workspace";
import { assets } from "./shipped";

type Rows = number[][];

let space: Workspace;
beforeAll(async () => {
  space = new Workspace(await startKernels(await assets.read(KERNELS_FILE)));
  // Memory is handed out unwiped, so whatever leaks from it into an answer must show.
  space.briefly(() => space.floats(space.matrix(2000, 1536)).fill(NaN));
});

let drawn = 0;
const some = (count: number, size = 1) => Array.from({ length: count }, () => size * Math.sin(++drawn * drawn));
const someRows = (rows: number, columns: number, size = 1) => Array.from({ length: rows }, () => some(columns, size));
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const dot = (a: number[], b: number[]) => sum(a.map((value, at) => value * b[at]!));
const turned = (rows: Rows) => rows[0]!.map((_, column) => rows.map((row) => row[column]!));
const times = (x: Rows, weights: Rows) => turned(turned(weights).map((column) => x.map((row) => dot(row, column))));

function stored(rows: Rows): Matrix {
  const matrix = space.matrix(rows.length, rows[0]!.length);
  space.floats(matrix).set(rows.flat());
  return matrix;
}

function layersWith(arrays: Record<string, number[]>) {
  const get = (name: string, type: string) =>
    new Uint8Array((type === "float" ? Float32Array : Int8Array).from(arrays[name]!).buffer);
  return new Layers(space, { has: () => true, get });
}

function expectNear(actual: Matrix | Float32Array, expected: Rows, within: number) {
  const floats = [...(actual instanceof Float32Array ? actual : space.floats(actual))];
  expect(floats).toHaveLength(expected.flat().length);
  const errors = expected.flat().map((value, at) => Math.abs(value - floats[at]!));
  expect(errors.reduce((worst, error) => Math.max(worst, error))).toBeLessThan(within);
}

function softmax(scores: number[]) {
  const shares = scores.map((score) => Math.exp(score - Math.max(...scores)));
  return shares.map((share) => share / sum(shares));
}

describe("a linear layer", () => {
  function check(x: Rows, weights: Rows, within: number) {
    const columns = weights[0]!.length;
    const scales = some(columns, 0.01);
    const biases = some(columns);
    const layers = layersWith({ "a.turned": weights.flat(), "a.scale": scales, "a.bias": biases });
    const expected = times(x, weights).map((row) => row.map((value, at) => value * scales[at]! + biases[at]!));
    expectNear(layers.linear("a", weights.length, columns)(stored(x)), expected, within);
  }
  const someWeights = (depth: number, columns: number) =>
    someRows(depth, columns, 63).map((row) => row.map(Math.round));

  it.each([1, 2, 3, 4, 5, 107, 108, 109, 221])("is right for %i rows", (rows) => {
    check(someRows(rows, 64), someWeights(64, 32), 0.001);
  });

  it("does not overflow on the largest sums", () => {
    const weights = Array.from({ length: 1536 }, () => Array(16).fill(63));
    check([Array(1536).fill(1), Array(1536).fill(-1)], weights, 0.001);
  });

  it("keeps a small row exact beside a huge one, and a row of zeros", () => {
    const x = [some(64, 0.001), Array(64).fill(0)];
    const weights = someWeights(64, 16);
    const ones = Array(16).fill(1);
    const layer = layersWith({ "a.turned": weights.flat(), "a.scale": ones, "a.bias": ones }).linear("a", 64, 16);
    const out = layer(stored([...x, some(64, 1e6)]));
    const expected = times(x, weights).map((row) => row.map((value) => value + 1));
    expectNear({ ...out, rows: 2 }, expected, 0.0001);
  });
});

it.each(["softmax", "sigmoid"] as const)("a head gives the %s of each row", (kind) => {
  const x = someRows(5, 32);
  const weights = someRows(32, 3);
  const biases = some(3);
  const scores = times(x, weights).map((row) => row.map((value, at) => value + biases[at]!));
  const expected = scores.map(kind === "softmax" ? softmax : (row) => row.map((score) => softmax([score, 0])[0]!));
  const head = layersWith({ "a.turned": weights.flat(), "a.bias": biases }).head("a", 32, 3, kind);
  expectNear(head(stored(x)), expected, 0.00001);
});

it("a table refuses a row that it does not have", () => {
  const add = layersWith({ "a.weight": some(32) }).table("a", 2, 16);
  expect(() => add(stored(someRows(1, 16)), [2])).toThrow("has no row 2");
});

it.each([
  { rows: 1, from: 0, to: 1, size: 1 },
  { rows: 16, from: 0, to: 16, size: 2 },
  { rows: 19, from: 4, to: 9, size: 2 },
  { rows: 35, from: 0, to: 35, size: 12 },
])("attention is right for rows $from to $to of $rows", ({ rows, from, to, size }) => {
  const width = 64;
  const qkv = someRows(rows, 3 * width, size);
  const part = (row: number[], start: number) => row.slice(start, start + 32);
  const expected = qkv.slice(from, to).map((row) =>
    [0, 32].flatMap((head) => {
      const shares = softmax(qkv.map((other) => dot(part(row, head), part(other, width + head)) / Math.sqrt(32)));
      const values = qkv.map((other) => part(other, 2 * width + head));
      return times([shares], values)[0]!;
    }),
  );
  const out = space.matrix(to - from, width);
  const scratch = space.matrix(33, roundedUp(rows, 16));
  space.kernels.attend(out.at, stored(qkv).at, rows, from, to, width, 32, scratch.at, scratch.columns);
  expectNear(out, expected, 0.0002 * size);
});

it("normalising gives each row the mean and spread that it is told to", () => {
  const x = [some(48), some(48, 100).map((value) => value + 500), Array(48).fill(3)];
  const gains = some(48);
  const biases = some(48);
  const expected = x.map((row) => {
    const distances = row.map((value) => value - sum(row) / 48);
    const spread = Math.sqrt(dot(distances, distances) / 48 + 1e-5);
    return distances.map((distance, at) => (distance / spread) * gains[at]! + biases[at]!);
  });
  const matrix = stored(x);
  layersWith({ "a.weight": gains, "a.bias": biases }).norm("a", 48, 1e-5)(matrix, matrix);
  expectNear(matrix, expected, 0.0001);
});

it("GELU is right near zero and far from it", () => {
  const x = [...some(60, 5), 0, -1000, 1000, 1e-20];
  const gelu = (value: number) => (value / 2) * (1 + Math.tanh(0.7978845608 * (value + 0.044715 * value ** 3)));
  const matrix = stored([x]);
  space.kernels.gelu(matrix.at, x.length);
  expectNear(matrix, [x.map(gelu)], 0.0001);
});

it.each([1, 2, 8])("each row gets its neighbours %i away, and zeros past the ends", (step) => {
  const x = someRows(5, 16);
  const rowAt = (at: number) => x[at] ?? Array(16).fill(0);
  const out = space.matrix(5, 48);
  space.kernels.withNeighbours(out.at, stored(x).at, 5, 16, step);
  const expected = x.map((row, at) => [...rowAt(at - step), ...row, ...rowAt(at + step)]);
  expectNear(out, expected, 1e-7);
});

it("frees what a piece of work reserved, also when it fails", () => {
  const next = () => space.briefly(() => space.reserve(4));
  const before = next();
  const failing = () => {
    space.reserve(50e6);
    throw new Error("It failed.");
  };
  expect(() => space.briefly(failing)).toThrow("It failed.");
  expect(next()).toBe(before);
});
