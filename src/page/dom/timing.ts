export const sleep = (ms: number): Promise<undefined> =>
  new Promise((resolve) => setTimeout(() => resolve(undefined), ms));

/** On a busy machine the time can pass before the page has had a turn at all. */
const FEWEST_TURNS = 8;

/** Polls until `condition` holds, and says whether it did in time. */
export async function until(condition: () => boolean, ms: number): Promise<boolean> {
  const deadline = performance.now() + ms;
  for (let turn = 0; !condition(); turn++) {
    if (turn >= FEWEST_TURNS && performance.now() >= deadline) return false;
    await sleep(10);
  }
  return true;
}

/** `crypto.randomUUID` needs a secure context, which a self-hosted chat may not be. */
export const newId = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");
