export const sleep = (ms: number): Promise<undefined> =>
  new Promise((resolve) => setTimeout(() => resolve(undefined), ms));

/** Polls until `condition` holds, and says whether it did in time. */
export async function until(condition: () => boolean, ms: number): Promise<boolean> {
  const deadline = performance.now() + ms;
  while (!condition()) {
    if (performance.now() >= deadline) return false;
    await sleep(10);
  }
  return true;
}

/** `crypto.randomUUID` needs a secure context, which a self-hosted chat may not be. */
export const newId = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");
