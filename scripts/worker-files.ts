import { build } from "esbuild";
import { createRequire } from "node:module";
import { basename } from "node:path";
import type { ResolvedPublicFile } from "wxt";

const packaged = createRequire(import.meta.url).resolve;

async function bundled(...names: string[]): Promise<ResolvedPublicFile[]> {
  const { outputFiles } = await build({
    entryPoints: names.map((name) => `src/worker/${name}.ts`),
    outdir: "worker",
    bundle: true,
    splitting: true,
    minify: true,
    write: false,
    format: "esm",
    tsconfigRaw: {},
  });
  return outputFiles.map(({ path, text }) => ({ contents: text, relativeDest: `worker/${basename(path)}` }));
}

/** The workers and what they load on demand. WXT can build a worker only as one script, with every parser in it. */
export async function workerFiles(): Promise<ResolvedPublicFile[]> {
  return [
    ...(await bundled("main", "helper")),
    { absoluteSrc: packaged("@embedpdf/pdfium/pdfium.wasm"), relativeDest: "worker/pdfium.wasm" },
    { absoluteSrc: packaged("@imagemagick/magick-wasm/magick.wasm"), relativeDest: "worker/magick.wasm" },
    { absoluteSrc: packaged("@jitl/quickjs-wasmfile-release-sync/wasm"), relativeDest: "worker/quickjs.wasm" },
    {
      absoluteSrc: packaged("@micropython/micropython-webassembly-pyscript/micropython.wasm"),
      relativeDest: "worker/python.wasm",
    },
  ];
}
