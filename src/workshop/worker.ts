import { messageOf } from "../engine/validate";
import type { ReadOptions } from "../files/extract";
import type { Job, News } from "./jobs";

const tell = (news: News): void => postMessage({ news });
const bytesOf = async (source: Blob | Response): Promise<Uint8Array> => new Uint8Array(await source.arrayBuffer());

const options: ReadOptions = {
  characterMap: async (name) => bytesOf(await fetch(`/pdfjs/cmaps/${name}`)),
  onProgress: (progress) => tell({ progress }),
};

async function run({ kind, input }: Job): Promise<unknown> {
  switch (kind) {
    case "read":
      return (await (await import("../files/read")).openFile(await bytesOf(input.file), options)).extract;
    case "run":
      return (await import("./sandbox")).runSafely(input.code, "/workshop/quickjs.wasm", () => tell({ progress: 0 }));
    case "copy":
      return (await import("../files/copy")).redactedCopy(await bytesOf(input.file), input.edits, options);
  }
}

addEventListener(
  "message",
  ({ data }: MessageEvent<Job>) =>
    void run(data).then(
      (output) => tell({ output }),
      (error: unknown) => tell({ error: messageOf(error) }),
    ),
  { once: true },
);
