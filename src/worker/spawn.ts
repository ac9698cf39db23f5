import type { Report, Start, Task } from "./jobs";
import { compiledRuntime, keepRuntime } from "./runtime";

/** Each job gets a new worker, so nothing of one file is left for the next. */
export const spawn: Start = (job, onNews) => {
  const worker = new Worker("/worker/main.js", { type: "module" });
  worker.onmessage = ({ data: { news, runtime } }: MessageEvent<Report>) => {
    keepRuntime(runtime);
    onNews(news);
  };
  worker.onerror = ({ message }) => onNews({ error: message || "The worker did not start." });
  worker.postMessage({ job, runtime: compiledRuntime() } satisfies Task);
  return () => worker.terminate();
};
