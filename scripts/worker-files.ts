import { build } from "esbuild";
import { createRequire } from "node:module";
import { basename } from "node:path";
import type { ResolvedPublicFile } from "wxt";

const packaged = createRequire(import.meta.url).resolve;

/** The worker and what it loads on demand. WXT can build a worker only as one script, with every parser in it. */
export async function workerFiles(): Promise<ResolvedPublicFile[]> {
  const { outputFiles } = await build({
    entryPoints: ["src/worker/main.ts", "src/worker/helper.ts"],
    outdir: "worker",
    bundle: true,
    splitting: true,
    minify: true,
    write: false,
    format: "esm",
    tsconfigRaw: {},
  });
  return [
    ...outputFiles.map(({ path, text }) => ({ contents: text, relativeDest: `worker/${basename(path)}` })),
    { absoluteSrc: packaged("@embedpdf/pdfium/pdfium.wasm"), relativeDest: "worker/pdfium.wasm" },
    { absoluteSrc: packaged("@jitl/quickjs-wasmfile-release-sync/wasm"), relativeDest: "worker/quickjs.wasm" },
  ];
}
