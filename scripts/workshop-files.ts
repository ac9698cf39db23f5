import { build, type Plugin } from "esbuild";
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type { ResolvedPublicFile } from "wxt";

const packaged = createRequire(import.meta.url).resolve;

const minified = (path: string): string => path.replace(".mjs", ".min.mjs");

/** pdf.js ships as its authors built it. */
const pdfjsApart: Plugin = {
  name: "pdfjs-apart",
  setup: (plugin) =>
    plugin.onResolve({ filter: /^pdfjs-dist\// }, ({ path }) => ({
      path: `/pdfjs/${minified(basename(path))}`,
      external: true,
    })),
};

/** The worker and what it loads on demand. WXT can build a worker only as one script, with every parser in it. */
export async function workshopFiles(): Promise<ResolvedPublicFile[]> {
  const { outputFiles } = await build({
    entryPoints: ["src/workshop/worker.ts"],
    outdir: "workshop",
    bundle: true,
    splitting: true,
    minify: true,
    write: false,
    format: "esm",
    tsconfigRaw: {},
    plugins: [pdfjsApart],
  });
  const maps = dirname(packaged("pdfjs-dist/cmaps/LICENSE"));
  return [
    ...outputFiles.map(({ path, text }) => ({ contents: text, relativeDest: `workshop/${basename(path)}` })),
    ...["pdf.mjs", "pdf.worker.mjs"].map(minified).map((name) => ({
      absoluteSrc: packaged(`pdfjs-dist/legacy/build/${name}`),
      relativeDest: `pdfjs/${name}`,
    })),
    { absoluteSrc: packaged("@jitl/quickjs-wasmfile-release-sync/wasm"), relativeDest: "workshop/quickjs.wasm" },
    ...readdirSync(maps).map((name) => ({ absoluteSrc: join(maps, name), relativeDest: `pdfjs/cmaps/${name}` })),
  ];
}
