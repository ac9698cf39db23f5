// Every worker is started here, by a page. In Firefox, `new Worker` inside a worker now and then never returns.
import type { HelperOrder, Report, Start, Task } from "./jobs";
import { compiledRuntime, keepRuntime } from "./runtime";

function startHelper(order: HelperOrder): Worker {
  const helper = new Worker("/worker/helper.js", { type: "module" });
  helper.postMessage(order, [order.port]);
  return helper;
}

/** Each job gets new workers, so nothing of one file is left for the next. */
export const spawn: Start = (job, onNews) => {
  const worker = new Worker("/worker/main.js", { type: "module" });
  const helpers: Worker[] = [];
  worker.onmessage = ({ data }: MessageEvent<Report | HelperOrder>) => {
    keepRuntime(data.runtime);
    if ("port" in data) helpers.push(startHelper(data));
    else onNews(data.news);
  };
  worker.onerror = ({ message }) => onNews({ error: message || "The worker did not start." });
  worker.postMessage({ job, runtime: compiledRuntime() } satisfies Task);
  return () => {
    // An order that is on its way would start a helper that nothing ends.
    worker.onmessage = null;
    for (const each of [worker, ...helpers]) each.terminate();
  };
};
