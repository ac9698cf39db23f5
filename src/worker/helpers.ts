import { helpersFor, type Helper } from "../files/pictures/helping";
import type { Network } from "../files/platform";
import type { HelperOrder } from "./jobs";
import { compiledRuntime } from "./runtime";

/** What a helper says on its port, besides its answers. */
export type HelperState = "ready" | { error: string };

/** The page starts it, and ends it with this worker. */
function orderHelper(): Helper {
  const { port1: own, port2: port } = new MessageChannel();
  const ready = Promise.withResolvers<void>();
  const failure = Promise.withResolvers<never>();
  own.onmessage = ({ data }: MessageEvent<HelperState>) =>
    data === "ready" ? ready.resolve() : failure.reject(new Error(data.error));
  postMessage({ port, runtime: compiledRuntime() } satisfies HelperOrder, { transfer: [port] });
  return { ask: (question, moved) => own.postMessage(question, moved), ready: ready.promise, failure: failure.promise };
}

export const startHelpers = (): Promise<Network>[] => helpersFor(navigator.hardwareConcurrency, orderHelper);
