/** Lets the caller of a long scan follow it, and end it. */
export interface Work {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

/** Node has a timer that does not wait for the next millisecond. */
const later = (run: () => void): unknown => (typeof setImmediate === "function" ? setImmediate(run) : setTimeout(run));

/** Gives other work a turn. Promises alone do not: only a timer lets a new message in. */
export const yieldTurn = (): Promise<void> => new Promise((resolve) => later(resolve));

/** How long work may go on before other work gets a turn, which costs up to 4 ms in a browser. */
const SLICE_MS = 25;

/** Runs steps of work, with a turn for other work whenever they have used up a slice of time. */
export function inSlices(sliceMs = SLICE_MS): <T>(step: () => T | Promise<T>) => Promise<T> {
  let busy = 0;
  return async (step) => {
    if (busy > sliceMs) {
      await yieldTurn();
      busy = 0;
    }
    const started = performance.now();
    const result = await step();
    busy += performance.now() - started;
    return result;
  };
}
