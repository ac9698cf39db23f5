/** Lets the caller of a long scan follow it, and end it. */
export interface Work {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

/** A browser holds repeated timers back by 4 ms, and a message not at all: https://html.spec.whatwg.org/#timers */
function afterMessage(run: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    run();
  };
  port2.postMessage(null);
}

const later = (run: () => void): unknown =>
  typeof setImmediate === "function" ? setImmediate(run) : afterMessage(run);

/** Gives other work a turn. Promises alone do not: only a new task lets a message in. */
export const yieldTurn = (): Promise<void> => new Promise((resolve) => later(resolve));

/** How long work may go on before other work gets a turn. */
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
