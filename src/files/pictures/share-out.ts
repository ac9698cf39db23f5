import { yieldTurn } from "../../engine/work";
import type { Network } from "../platform";

/** A helper has its next line waiting, since this thread cannot hand it one while it reads its own. */
const AHEAD = 2;

/**
 * Does every item's work, in order, with this thread's network and with each helper's from when it is ready. What a
 * helper fails at is done here.
 */
export async function shareOut<T>(
  items: readonly T[],
  work: (item: T, network: Network) => Promise<void>,
  own: Network,
  helpers: readonly Promise<Network>[],
): Promise<void> {
  const waiting = items.toReversed();
  const lanes: Promise<void>[] = [];

  async function help(network: Network): Promise<void> {
    for (let item = waiting.pop(); item !== undefined; item = waiting.pop()) {
      try {
        await work(item, network);
      } catch {
        waiting.push(item);
        return;
      }
    }
  }

  const join = (network: Network): number => lanes.push(...Array.from({ length: AHEAD }, () => help(network)));
  for (const helper of helpers) helper.then(join, () => undefined);
  while (waiting.length > 0 || lanes.length > 0) {
    const item = waiting.pop();
    await (item === undefined ? lanes.pop() : work(item, own));
    if (helpers.length > 0) await yieldTurn();
  }
}
