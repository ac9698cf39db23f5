import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

await rm("dist", { recursive: true, force: true });
await build({
  entryPoints: { cli: "src/cli/main.ts", index: "src/node/index.ts", helper: "src/node/helper.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  mainFields: ["module", "main"],
  target: "node20",
  // These find other files beside themselves.
  external: ["onnxruntime-web", "@embedpdf/pdfium", "@napi-rs/canvas", "@imagemagick/magick-wasm", "exifreader"],
  logLevel: "warning",
});
await chmod("dist/cli.js", 0o755);

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });

// Projects that resolve modules as Node does need each path in full.
for (const name of await readdir("dist/types", { recursive: true })) {
  const file = join("dist/types", name);
  if (!file.endsWith(".d.ts")) continue;
  const inFull = (path: string): string =>
    existsSync(join(dirname(file), `${path}.d.ts`)) ? `${path}.js` : `${path}/index.js`;
  await writeFile(file, (await readFile(file, "utf8")).replace(/(?<=(?:from |import\()")\.[^"]*/g, inFull));
}
