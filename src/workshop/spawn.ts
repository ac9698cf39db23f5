import type { News, Start } from "./jobs";

/** Each job gets a new worker, so none can leave anything behind for the next. */
export const spawn: Start = (job, onNews) => {
  const worker = new Worker("/workshop/worker.js", { type: "module" });
  // pdf.js greets whoever started the worker that it loads in.
  worker.onmessage = ({ data }: MessageEvent<{ news?: News }>) => data.news && onNews(data.news);
  worker.onerror = ({ message }) => onNews({ error: message || "The worker did not start." });
  worker.postMessage(job);
  return () => worker.terminate();
};
