import { inSlices } from "../work";
import type { Network, Networks, Reading, Screening, Wanted } from "./networks";
import { USUAL_WINDOWS } from "./passages";
import type { Token } from "./tokenizer";

/** For each network: about 1 MB of text, in at most 25 MB for all. */
const CACHED_WINDOWS = 4096;
/** Less than a window takes. In Firefox a worker's files load only in the turns between them, and need dozens. */
const SLICE_MS = 4;

export type Answer = Reading | Screening;

/** Asked before a network is run, and gives its answer if that has been worked out elsewhere. */
export type AnswerTo = (name: keyof Networks, key: string) => Answer | undefined;

/** All that a network's answer depends on. */
export function keyOf(name: keyof Networks, tokens: readonly Token[], only?: Wanted): string {
  let key = only ? `${name} ${only.from} ${only.to} ` : `${name} all `;
  for (const { id, shape } of tokens) key += String.fromCharCode(id & 0xffff, (id >> 16) * 16 + shape);
  return key;
}

/** The networks for many texts at once. Each text queues one window at a time, so texts take turns. */
export function shareNetworks(networks: Networks, answerTo?: AnswerTo, capacity = CACHED_WINDOWS): Networks {
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = inSlices(SLICE_MS);

  function cached<T extends Answer>(name: keyof Networks, run: Network<T>, most = capacity): Network<T> {
    const cache = new Map<string, Promise<T>>();
    return (tokens, only) => {
      const key = keyOf(name, tokens, only);
      let answer = cache.get(key);
      if (!answer) {
        answer = queue.then(() => inTurn(() => (answerTo?.(name, key) as T | undefined) ?? run(tokens, only)));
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
    screen: cached("screen", networks.screen, Math.ceil(capacity / USUAL_WINDOWS)),
    encode: cached("encode", networks.encode),
    skim: networks.skim && cached("skim", networks.skim),
  };
}
