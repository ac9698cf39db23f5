import { messageOf } from "../engine/validate";
import type { Job, News, Report, Task } from "./jobs";
import { compiledRuntime, shareRuntime } from "./runtime";

export const tell = (news: News, runtime?: WebAssembly.Module): void => postMessage({ news, runtime } satisfies Report);

/** Does the one job that this worker is sent. */
export function serveJob(run: (job: Job) => Promise<unknown>): void {
  function start({ data: { job, runtime } }: MessageEvent<Task>): void {
    shareRuntime(runtime);
    run(job).then(
      (output) => tell({ output }, compiledRuntime()),
      (error: unknown) => tell({ error: messageOf(error) }),
    );
  }
  addEventListener("message", start, { once: true });
}
