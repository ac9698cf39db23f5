// The screener of models/training/screener.py.
import { COLUMNS } from "../doubts";
import type { Screening } from "../networks";
import type { Token } from "../tokenizer";
import { VOCABULARY_SIZE } from "../vocabulary";
import { GENRES, inputsOf, SHAPES } from "./inputs";
import type { Layers } from "./layers";
import { floatsIn } from "./weights";
import { rowsOf, type Matrix, type Workspace } from "./workspace";

const WORD_WIDTH = 64;
const WIDTH = 128;
const NORM_EPSILON = 1e-5;
/** For each layer, how far away the two neighbours are that a token is read with. */
const STEPS = [1, 2, 4, 8];
/** It learned the mean of a window. Here each block of tokens gets the mean of those within reach of its middle. */
const BLOCK = 24;
const REACH = 42;

function embedding({ space, weights }: Layers): (ids: readonly number[]) => Matrix {
  const table = new Int8Array(weights.get("words.table", "int8", VOCABULARY_SIZE, WORD_WIDTH).slice().buffer);
  const scales = floatsIn(weights.get("words.rows", "float", VOCABULARY_SIZE, 1));
  return (ids) => {
    const words = space.matrix(ids.length, WORD_WIDTH);
    const floats = space.floats(words);
    for (const [row, id] of ids.entries()) {
      const scale = scales[id]!;
      for (let column = 0; column < WORD_WIDTH; column++) {
        floats[row * WORD_WIDTH + column] = table[id * WORD_WIDTH + column]! * scale;
      }
    }
    return words;
  };
}

function blockMeans(space: Workspace, x: Matrix): Matrix {
  const means = space.matrix(Math.ceil(x.rows / BLOCK), WIDTH);
  for (let block = 0; block < means.rows; block++) {
    const middle = (block + 0.5) * BLOCK;
    const near = rowsOf(x, Math.max(0, middle - REACH + 1), Math.min(x.rows, middle + REACH));
    space.kernels.meanOfRows(rowsOf(means, block, block + 1).at, near.at, near.rows, WIDTH);
  }
  return means;
}

function convolution(layers: Layers, index: number, step: number): (x: Matrix) => void {
  const { space } = layers;
  const norm = layers.norm(`norms.${index}`, WIDTH, NORM_EPSILON);
  const local = layers.linear(`local.${index}`, 3 * WIDTH, WIDTH);
  const whole = layers.exactLinear(`whole.${index}`, WIDTH, WIDTH);
  return (x) => {
    const normed = space.matrix(x.rows, WIDTH);
    norm(normed, x);
    const threes = space.matrix(x.rows, 3 * WIDTH);
    space.kernels.withNeighbours(threes.at, normed.at, x.rows, WIDTH, step);
    const changes = local(threes);
    const shifts = whole(blockMeans(space, normed));
    for (let block = 0; block < shifts.rows; block++) {
      const from = block * BLOCK;
      const to = Math.min(x.rows, from + BLOCK);
      const shift = rowsOf(shifts, block, block + 1);
      space.kernels.addRectified(rowsOf(x, from, to).at, rowsOf(changes, from, to).at, shift.at, to - from, WIDTH);
    }
  };
}

function meanGenre(byBlock: Float32Array): Float32Array {
  const genre = new Float32Array(GENRES);
  for (const [at, chance] of byBlock.entries()) genre[at % GENRES]! += (chance * GENRES) / byBlock.length;
  return genre;
}

export function screenerOf(layers: Layers): (tokens: readonly Token[]) => Screening {
  const { space } = layers;
  const embed = embedding(layers);
  const widen = layers.linear("widen", WORD_WIDTH, WIDTH);
  const addShapes = layers.table("shapes", SHAPES, WIDTH);
  const stack = STEPS.map((step, index) => convolution(layers, index, step));
  const doubts = layers.head("head", WIDTH, COLUMNS, "sigmoid");
  const genres = layers.head("genre_head", WIDTH, GENRES, "softmax");
  return (tokens) =>
    space.briefly(() => {
      const { ids, shapes } = inputsOf(tokens);
      const x = widen(embed(ids));
      addShapes(x, shapes);
      for (const layer of stack) space.briefly(() => layer(x));
      return { doubts: doubts(rowsOf(x, 1, x.rows - 1)), genre: meanGenre(genres(blockMeans(space, x))) };
    });
}
