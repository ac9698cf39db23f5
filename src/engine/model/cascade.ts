import { yieldTurn } from "../work";
import type { Networks, Reading } from "./networks";
import type { Token } from "./tokenizer";

/** Reads one window. With `screen`, nothing comes back for a window that the screening model clears. */
export type Cascade = (tokens: readonly Token[], screen: boolean) => Promise<Reading | undefined>;

/** About 1 MB of text, in at most 20 MB. */
export const CACHED_WINDOWS = 4096;
/** How long windows may follow each other before other work gets a turn, which costs up to 4 ms in a browser. */
const SLICE_MS = 25;

export function createCascade(networks: Networks, threshold: number): Cascade {
  const cache = new Map<string, Promise<Reading | undefined>>();
  let queue: Promise<unknown> = Promise.resolve();
  let busy = 0;

  async function read(tokens: readonly Token[], screen: boolean): Promise<Reading | undefined> {
    if (busy > SLICE_MS) {
      await yieldTurn();
      busy = 0;
    }
    const started = performance.now();
    const doubted = !screen || (await networks.screen(tokens)) >= threshold;
    const reading = doubted ? await networks.encode(tokens) : undefined;
    busy += performance.now() - started;
    return reading;
  }

  return (tokens, screen) => {
    const key = String.fromCharCode(Number(screen), ...tokens.flatMap(({ id, shape }) => [id, shape]));
    let reading = cache.get(key);
    if (!reading) {
      // A session runs one input at a time. Each text queues one window at a time, so texts take turns.
      reading = queue.then(() => read(tokens, screen));
      queue = reading.catch(() => cache.delete(key));
    }
    cache.delete(key);
    cache.set(key, reading);
    if (cache.size > CACHED_WINDOWS) cache.delete(cache.keys().next().value!);
    return reading;
  };
}
