import { helpersFor, type Helper } from "../files/pictures/helping";
import type { Network } from "../files/platform";
import { compiledRuntime } from "./runtime";

/** It ends with the worker that started it. */
function startHelper(): Helper {
  const worker = new Worker("/worker/helper.js", { type: "module" });
  worker.postMessage(compiledRuntime());
  return {
    ask: (question, moved) => worker.postMessage(question, moved),
    ready: new Promise((resolve) => {
      worker.onmessage = resolve;
    }),
    failure: new Promise((_, reject) => {
      worker.onerror = (event) => {
        // Or it would count as an error of the whole job.
        event.preventDefault();
        reject(new Error(event.message || "A helper did not start."));
      };
    }),
  };
}

export const startHelpers = (): Promise<Network>[] => helpersFor(navigator.hardwareConcurrency, startHelper);
