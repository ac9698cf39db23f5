import type { ReadOptions } from "../files/extract";
import { startHelpers } from "./helpers";
import type { Job } from "./jobs";
import { bytesOf, workerPlatform } from "./platform";
import { serveJob, tell } from "./serve";

const options: ReadOptions = {
  platform: { ...workerPlatform, startHelpers },
  onProgress: (progress) => tell({ progress }),
};

const onStart = (): void => tell({ progress: 0 });

async function run({ kind, input }: Job): Promise<unknown> {
  switch (kind) {
    case "read":
      return (await (await import("../files/read")).openFile(await bytesOf(input.file), options)).extract;
    case "page":
      return (await import("../files/page-picture")).pagePicture(
        await bytesOf(input.file),
        input.index,
        options.platform,
      );
    case "restore":
      return (await import("../files/restore")).restoredFile(
        await bytesOf(input.file),
        input.name,
        input.hidden,
        options,
      );
    case "run":
      return input.language === "python"
        ? (await import("./sandbox/python")).runPython(
            input.code,
            await (await fetch("/worker/python.wasm")).arrayBuffer(),
            onStart,
          )
        : (await import("./sandbox/javascript")).runJavaScript(input.code, "/worker/quickjs.wasm", onStart);
    case "copy": {
      const { file, edits, ...known } = input;
      return (await import("../files/copy")).redactedCopy(await bytesOf(file), edits, { ...options, ...known });
    }
  }
}

serveJob(run);
