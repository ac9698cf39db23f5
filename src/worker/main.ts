import { messageOf } from "../engine/validate";
import type { ReadOptions } from "../files/extract";
import { startHelpers } from "./helpers";
import type { News, Report, Task } from "./jobs";
import { packagedModel } from "./packaged-model";
import { bytesOf, workerPlatform } from "./platform";
import { compiledRuntime, shareRuntime } from "./runtime";

const tell = (news: News, runtime?: WebAssembly.Module): void => postMessage({ news, runtime } satisfies Report);

const options: ReadOptions = {
  platform: { ...workerPlatform, startHelpers },
  onProgress: (progress) => tell({ progress }),
};

async function run({ job: { kind, input }, runtime }: Task): Promise<unknown> {
  shareRuntime(runtime);
  switch (kind) {
    case "read":
      return (await (await import("../files/read")).openFile(await bytesOf(input.file), options)).extract;
    case "run":
      return (await import("./sandbox")).runSafely(input.code, "/worker/quickjs.wasm", () => tell({ progress: 0 }));
    case "help":
      return (await import("../engine/model/load")).helpWith(input, packagedModel, (answered) => tell({ answered }));
    case "copy": {
      const { file, edits, ...known } = input;
      return (await import("../files/copy")).redactedCopy(await bytesOf(file), edits, { ...options, ...known });
    }
  }
}

addEventListener(
  "message",
  ({ data }: MessageEvent<Task>) =>
    void run(data).then(
      (output) => tell({ output }, compiledRuntime()),
      (error: unknown) => tell({ error: messageOf(error) }),
    ),
  { once: true },
);
