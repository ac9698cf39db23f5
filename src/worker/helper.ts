// Reads lines of a picture for the file worker, on another core.
import { messageOf } from "../engine/validate";
import { answering, type Question } from "../files/pictures/helping";
import { recogniserOn } from "../files/pictures/networks";
import type { HelperState } from "./helpers";
import type { HelperOrder } from "./jobs";
import { workerPlatform } from "./platform";
import { shareRuntime } from "./runtime";

function serve({ port, runtime }: HelperOrder): void {
  const say = (state: HelperState): void => port.postMessage(state);
  const fail = (error: unknown): void => say({ error: messageOf(error) });
  shareRuntime(runtime);
  recogniserOn(workerPlatform).then((recognise) => {
    const answer = answering(recognise);
    port.onmessage = ({ data }: MessageEvent<Question>) => void answer(data).catch(fail);
    say("ready");
  }, fail);
}

addEventListener("message", ({ data }: MessageEvent<HelperOrder>) => serve(data), { once: true });
