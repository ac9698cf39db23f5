import { inSlices, type Work } from "../work";
import type { Network } from "./networks";
import type { Token } from "./tokenizer";
import type { Window } from "./windows";

/** For each network: about 1 MB of text. */
const CACHED_TOKENS = 330_000;
/** What an answer costs in memory beside its tokens, which counts for the tiny windows of a table. */
const OVERHEAD_TOKENS = 16;
/** Short windows run together, because a run has a fixed cost. A longer run would keep other checks waiting. */
const RUN_TOKENS = 128;
/** Less than a window takes. In Firefox a worker's files load only in the turns between them, and need dozens. */
const SLICE_MS = 4;

/** Answers for windows of any length. */
export type Reader<Answer> = (windows: readonly Window[], work: Work) => Promise<Answer[]>;

const keyOf = (tokens: readonly Token[]): string =>
  String.fromCharCode(...tokens.flatMap(({ id, shape }) => [id & 0xffff, (id >> 16) * 16 + shape]));

const costOf = (key: string): number => key.length / 2 + OVERHEAD_TOKENS;

/** The windows, by their keys, in runs that a network takes. */
function runsOf(windows: ReadonlyMap<string, Token[]>): string[][] {
  const runs: string[][] = [];
  for (const [key, { length }] of [...windows].sort(([a], [b]) => a.length - b.length)) {
    const last = runs.at(-1);
    if (last?.[0]!.length === key.length && (last.length + 1) * length <= RUN_TOKENS) last.push(key);
    else runs.push([key]);
  }
  return runs;
}

/** A network with a memory of its latest answers. Between its runs, other checks get a turn. */
export function cached<Answer>(network: Network<Answer>, capacity = CACHED_TOKENS): Reader<Answer> {
  const cache = new Map<string, Answer>();
  const inTurn = inSlices(SLICE_MS);
  let size = 0;

  function keep(key: string, answer: Answer): void {
    if (!cache.delete(key)) size += costOf(key);
    cache.set(key, answer);
    for (const oldest of size > capacity ? cache.keys() : []) {
      cache.delete(oldest);
      size -= costOf(oldest);
      // Finding the oldest takes longer after each deletion, so room is made for many answers at once.
      if (size <= 0.9 * capacity) break;
    }
  }

  return async (windows, { signal }) => {
    const keys = windows.map(({ tokens }) => keyOf(tokens));
    const answers = new Map(keys.map((key) => [key, cache.get(key)]));
    const missing = new Map(keys.flatMap((key, at) => (answers.get(key) ? [] : [[key, windows[at]!.tokens]])));
    for (const run of runsOf(missing)) {
      signal?.throwIfAborted();
      const results = await inTurn(() => network(run.map((key) => missing.get(key)!)));
      for (const [at, key] of run.entries()) answers.set(key, results[at]);
    }
    for (const [key, answer] of answers) keep(key, answer!);
    return keys.map((key) => answers.get(key)!);
  };
}
