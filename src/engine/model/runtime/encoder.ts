// The encoder of models/training/encoder.py, and its shortcut.
import type { Reading, Wanted } from "../networks";
import { INJECTION_COLUMNS, PII_COLUMNS } from "../scores";
import type { Token } from "../tokenizer";
import { VOCABULARY_SIZE } from "../vocabulary";
import { GENRES, inputsOf, SHAPES } from "./inputs";
import type { Layers } from "./layers";
import { floatsIn } from "./weights";
import { COLUMN_STEP, roundedUp, rowsOf, type Matrix } from "./workspace";

const WIDTH = 384;
const HEAD_WIDTH = 32;
const POSITIONS = 130;
const NORM_EPSILON = 1e-12;
/** A word's numbers take four bits each, which count from this middle. */
const MIDDLE = 7.5;

/** A pile of layers. The tokens' shapes are added before the layer `shapedFrom`. */
interface Stack {
  prefix: string;
  layers: number;
  inner: number;
  shapedFrom: number;
}
const WHOLE: Stack = { prefix: "", layers: 6, inner: 1536, shapedFrom: 1 };
const SHORTCUT: Stack = { prefix: "shortcut.", layers: 3, inner: 384, shapedFrom: 0 };

function embedding(layers: Layers): (ids: readonly number[]) => Matrix {
  const { space, weights } = layers;
  const half = WIDTH / 2;
  const codes = weights.get("words.codes", "uint8", VOCABULARY_SIZE, half).slice();
  const rowScales = floatsIn(weights.get("words.rows", "float", VOCABULARY_SIZE, 1));
  const columnScales = floatsIn(weights.get("words.columns", "float", WIDTH));
  const addPositions = layers.table("positions", POSITIONS, WIDTH);
  const norm = layers.norm("norm", WIDTH, NORM_EPSILON);
  return (ids) => {
    const x = space.matrix(ids.length, WIDTH);
    const floats = space.floats(x);
    for (const [row, id] of ids.entries()) {
      const scale = rowScales[id]!;
      for (let column = 0; column < half; column++) {
        const code = codes[id * half + column]!;
        floats[row * WIDTH + column] = ((code >> 4) - MIDDLE) * scale * columnScales[column]!;
        floats[row * WIDTH + half + column] = ((code & 15) - MIDDLE) * scale * columnScales[half + column]!;
      }
    }
    addPositions(x, [...ids.keys()]);
    norm(x, x);
    return x;
  };
}

/** A transformer's layer. It looks at all rows of `x`, and renews the wanted ones in place. */
function transformerLayer(layers: Layers, name: string, inner: number): (x: Matrix, wanted: Wanted) => void {
  const { space } = layers;
  const { kernels } = space;
  const toQkv = layers.linear(`${name}.qkv`, WIDTH, 3 * WIDTH);
  const mix = layers.linear(`${name}.mix`, WIDTH, WIDTH);
  const mixNorm = layers.norm(`${name}.mix_norm`, WIDTH, NORM_EPSILON);
  const up = layers.linear(`${name}.up`, WIDTH, inner);
  const down = layers.linear(`${name}.down`, inner, WIDTH);
  const downNorm = layers.norm(`${name}.down_norm`, WIDTH, NORM_EPSILON);
  return (all, { from, to }) => {
    const x = rowsOf(all, from, to);
    const attended = space.matrix(x.rows, WIDTH);
    const scratch = space.matrix(HEAD_WIDTH + 1, roundedUp(all.rows, COLUMN_STEP));
    kernels.attend(attended.at, toQkv(all).at, all.rows, from, to, WIDTH, HEAD_WIDTH, scratch.at, scratch.columns);
    kernels.add(x.at, mix(attended).at, x.rows * WIDTH);
    mixNorm(x, x);
    const widened = up(x);
    kernels.gelu(widened.at, x.rows * inner);
    kernels.add(x.at, down(widened).at, x.rows * WIDTH);
    downNorm(x, x);
  };
}

type Pass = (x: Matrix, shapes: readonly number[], wanted: Wanted) => void;

function passThrough(layers: Layers, { prefix, layers: count, inner, shapedFrom }: Stack): Pass {
  const addShapes = layers.table(`${prefix}shapes`, SHAPES, WIDTH);
  const stack = Array.from({ length: count }, (_, index) =>
    transformerLayer(layers, `${prefix}layers.${index}`, inner),
  );
  return (x, shapes, wanted) => {
    for (const [index, layer] of stack.entries()) {
      if (index === shapedFrom) addShapes(x, shapes);
      // No later layer looks at the context, so in the last it is only looked at.
      layers.space.briefly(() => layer(x, index === count - 1 ? wanted : { from: 0, to: x.rows }));
    }
  };
}

function heads(layers: Layers): (x: Matrix) => Reading {
  const { space } = layers;
  const pii = layers.head("pii_head", WIDTH, PII_COLUMNS, "softmax");
  const injection = layers.head("injection_head", WIDTH, INJECTION_COLUMNS, "softmax");
  const windowHead = layers.linear("window_head", WIDTH, WIDTH);
  const harm = layers.head("harm_head", WIDTH, 6, "sigmoid");
  const genre = layers.head("genre_head", WIDTH, GENRES, "softmax");
  const noShift = space.keep(new Uint8Array(WIDTH * Float32Array.BYTES_PER_ELEMENT));
  return (x) => {
    const tokens = rowsOf(x, 1, x.rows - 1);
    const whole = space.matrix(1, WIDTH);
    space.kernels.meanOfRows(whole.at, x.at, x.rows, WIDTH);
    space.kernels.addRectified(whole.at, windowHead(whole).at, noShift, 1, WIDTH);
    return { pii: pii(tokens), injection: injection(tokens), harm: harm(whole), genre: genre(whole) };
  };
}

type Read = (tokens: readonly Token[], only?: Wanted) => Reading;

export function encoderOf(layers: Layers): { encode: Read; skim?: Read } {
  const embed = embedding(layers);
  const answer = heads(layers);

  function readerOf(stack: Stack): Read {
    const pass = passThrough(layers, stack);
    return (tokens, only) =>
      layers.space.briefly(() => {
        const { ids, shapes } = inputsOf(tokens);
        const x = embed(ids);
        // The mark at the start comes before the first token.
        pass(x, shapes, only ? { from: only.from + 1, to: only.to + 1 } : { from: 0, to: x.rows });
        return answer(x);
      });
  }

  // A new encoder has no shortcut until one has been trained from it.
  const hasShortcut = layers.weights.has(`${SHORTCUT.prefix}shapes.weight`);
  return { encode: readerOf(WHOLE), skim: hasShortcut ? readerOf(SHORTCUT) : undefined };
}
