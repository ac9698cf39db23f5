import { inSlices } from "../work";
import type { Network, Networks, Wanted } from "./networks";
import { USUAL_WINDOWS } from "./passages";
import type { Token } from "./tokenizer";

/** For each network: about 1 MB of text, in at most 25 MB for all. */
const CACHED_WINDOWS = 4096;

/** All that a network's answer depends on. */
export function keyOf(tokens: readonly Token[], only?: Wanted): string {
  let key = only ? `${only.from} ${only.to} ` : "all ";
  for (const { id, shape } of tokens) key += String.fromCharCode(id & 0xffff, (id >> 16) * 16 + shape);
  return key;
}

/** The networks for many texts at once. Each text queues one window at a time, so texts take turns. */
export function shareNetworks(networks: Networks, capacity = CACHED_WINDOWS): Networks {
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = inSlices();

  function cached<T>(run: Network<T>, most = capacity): Network<T> {
    const cache = new Map<string, Promise<T>>();
    return (tokens, only) => {
      const key = keyOf(tokens, only);
      let answer = cache.get(key);
      if (!answer) {
        answer = queue.then(() => inTurn(() => run(tokens, only)));
        queue = answer.catch(() => cache.delete(key));
      }
      cache.delete(key);
      cache.set(key, answer);
      if (cache.size > most) cache.delete(cache.keys().next().value!);
      return answer;
    };
  }

  return {
    // Each of the screener's answers is for several windows.
    screen: cached(networks.screen, Math.ceil(capacity / USUAL_WINDOWS)),
    encode: cached(networks.encode),
    skim: networks.skim && cached(networks.skim),
  };
}
