// Reads lines of a picture for the file worker, on another core.
import { answering, type Question } from "../files/pictures/helping";
import { recogniserOn } from "../files/pictures/networks";
import { workerPlatform } from "./platform";
import { shareRuntime } from "./runtime";

async function start(runtime: WebAssembly.Module | undefined): Promise<void> {
  shareRuntime(runtime);
  const answer = answering(await recogniserOn(workerPlatform));
  addEventListener("message", ({ data }: MessageEvent<Question>) => void answer(data).catch(reportError));
  postMessage("ready");
}

// An error in a promise does not reach the parent by itself.
addEventListener(
  "message",
  ({ data }: MessageEvent<WebAssembly.Module | undefined>) => void start(data).catch(reportError),
  { once: true },
);
