import { availableParallelism } from "node:os";
import { Worker, type MessagePort } from "node:worker_threads";
import { helpersFor, type Helper } from "../files/pictures/helping";
import type { Network } from "../files/platform";
import { ROOT } from "./root";

function startHelper(): Helper {
  const worker = new Worker(new URL("dist/helper.js", ROOT), { execArgv: [] });
  const ready = new Promise((resolve) => worker.once("message", resolve));
  const failure = new Promise<never>((_, reject) => worker.on("error", reject));
  // Only an open question keeps the process running.
  worker.unref();
  return {
    ask: (question, [planes, port]) => worker.postMessage(question, [planes, port as unknown as MessagePort]),
    ready,
    failure,
  };
}

export const startHelpers = (): Promise<Network>[] => helpersFor(availableParallelism(), startHelper);
