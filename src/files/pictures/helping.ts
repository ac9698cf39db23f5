// How a line goes to a recogniser on another core, and its answer comes back. Node and browsers start it differently.
import type { Network, Platform } from "../platform";

/** Each helper has a runtime and a recogniser of its own, which cost memory. */
const MOST_HELPERS = 3;

export interface Question {
  planes: Float32Array<ArrayBuffer>;
  width: number;
  height: number;
  port: MessagePort;
}

export interface Helper {
  ask(question: Question, moved: [ArrayBuffer, MessagePort]): void;
  ready: Promise<unknown>;
  failure: Promise<never>;
}

async function recogniserIn(helper: Helper): Promise<Network> {
  await Promise.race([helper.ready, helper.failure]);
  return (values, width, height) => {
    const planes = values as Question["planes"];
    const { port1, port2: port } = new MessageChannel();
    const answered: ReturnType<Network> = new Promise((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<Awaited<typeof answered>>) => resolve(data);
    });
    helper.ask({ planes, width, height, port }, [planes.buffer, port]);
    return Promise.race([answered, helper.failure]).finally(() => port1.close());
  };
}

/** A recogniser for each spare core. Firefox gives an extension no shared memory, so the runtime's own threads are out. */
export const helpersFor = (cores: number, start: () => Helper): Promise<Network>[] =>
  Array.from({ length: Math.min(MOST_HELPERS, cores - 1) }, () => recogniserIn(start()));

let started: Promise<Network>[] | undefined;

/** The first call starts them. */
export function helpersOn(platform: Platform): Promise<Network>[] {
  started ??= platform.startHelpers?.() ?? [];
  // One that fails is done without.
  void Promise.allSettled(started);
  return started;
}

/** The helper's side, which answers in turn. */
export function answering(recognise: Network): (question: Question) => Promise<void> {
  let queue = Promise.resolve();
  return ({ planes, width, height, port }) => {
    queue = queue.then(async () => {
      const output = await recognise(planes, width, height);
      port.postMessage(output, [output.values.buffer]);
    });
    return queue;
  };
}
