// Reads lines of a picture for the file worker, on another core.
import { recogniserOn } from "../files/pictures/networks";
import { workerPlatform } from "./platform";
import type { Question } from "./helpers";

const recognise = await recogniserOn(workerPlatform);
let queue: Promise<unknown> = Promise.resolve();

async function answer({ planes, width, height, port }: Question): Promise<void> {
  const output = await recognise(planes, width, height);
  port.postMessage(output, [output.values.buffer]);
}

addEventListener("message", ({ data }: MessageEvent<Question>) => {
  // An error in a promise does not reach the parent by itself.
  queue = queue.then(() => answer(data)).catch(reportError);
});
postMessage("ready");
