import type { News, Start, Task } from "./jobs";
import { compiledRuntime } from "./runtime";

/** Each job gets a new worker, so none can leave anything behind for the next. */
export const spawn: Start = (job, onNews) => {
  const worker = new Worker("/worker/main.js", { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<News>) => onNews(data);
  worker.onerror = ({ message }) => onNews({ error: message || "The worker did not start." });
  worker.postMessage({ job, runtime: compiledRuntime() } satisfies Task);
  return () => worker.terminate();
};
