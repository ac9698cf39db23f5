import type { Network } from "../files/platform";

/** Each one has a runtime and a recogniser of its own, which cost memory. */
const MOST_HELPERS = 3;

export interface Question {
  planes: Float32Array;
  width: number;
  height: number;
  port: MessagePort;
}

/** It ends with the worker that started it. */
function startHelper(): Promise<Network> {
  const worker = new Worker("/worker/helper.js", { type: "module" });
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = (event) => {
      // Or it would count as an error of the whole job.
      event.preventDefault();
      reject(new Error(event.message || "A helper did not start."));
    };
  });

  const recognise: Network = (planes, width, height) => {
    const { port1, port2: port } = new MessageChannel();
    const answered: ReturnType<Network> = new Promise((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<Awaited<typeof answered>>) => resolve(data);
    });
    worker.postMessage({ planes, width, height, port } satisfies Question, [planes.buffer, port]);
    return Promise.race([answered, failure]).finally(() => port1.close());
  };

  const ready = new Promise<Network>((resolve) => {
    worker.onmessage = () => resolve(recognise);
  });
  return Promise.race([ready, failure]);
}

/** A recogniser for each spare core. Firefox gives an extension no shared memory, so the runtime's own threads are out. */
export const startHelpers = (): Promise<Network>[] =>
  Array.from({ length: Math.min(MOST_HELPERS, navigator.hardwareConcurrency - 1) }, startHelper);
