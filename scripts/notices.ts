import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Those in the extension that the library does not need, and so are not under `dependencies`. */
const IN_THE_EXTENSION = [
  "@cfworker/json-schema",
  "@floating-ui/dom",
  "@jitl/quickjs-wasmfile-release-sync",
  "@micropython/micropython-webassembly-pyscript",
  "idb",
  "quickjs-emscripten-core",
  "react",
  "react-dom",
  "webextension-polyfill",
];

const ONLY_IN_NODE = "@napi-rs/canvas";

interface Manifest {
  name: string;
  version: string;
  license?: string;
  dependencies?: Record<string, string>;
}

interface Source {
  repo: string;
  licence: string;
  credit: string;
  learn?: string[];
}

function credits(sources: Source[]): string {
  const lines = sources.map(({ repo, licence, credit }) => `- ${credit}. ${licence}. github.com/${repo}`);
  return [...new Set(lines)].sort().join("\n");
}

const json = <T>(path: string): T => JSON.parse(readFileSync(path, "utf8")) as T;

function gather(name: string, from: string, found: Map<string, Manifest>): void {
  const folder = [join(from, "node_modules", name), join("node_modules", name)].find(existsSync);
  if (!folder || found.has(folder) || name.startsWith("@types/")) return;
  found.set(folder, json<Manifest>(join(folder, "package.json")));
  for (const dependency of Object.keys(found.get(folder)!.dependencies ?? {})) gather(dependency, folder, found);
}

/** The licences of the bundled libraries, and the credits for the base model and the training data. */
export function notices(): string {
  const found = new Map<string, Manifest>();
  const shared = Object.keys(json<Manifest>("package.json").dependencies ?? {}).filter((name) => name !== ONLY_IN_NODE);
  for (const name of [...shared, ...IN_THE_EXTENSION]) gather(name, ".", found);
  const libraries = [...found].map(([folder, { name, version, license }]) => {
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}`;
  });
  const learned = json<Source[]>("models/training/sources.json").filter(({ learn }) => learn?.length);
  return [
    "Chaperone is under the Apache License 2.0. It includes the following work by others.",
    "The base model: paraphrase-multilingual-MiniLM-L12-v2, by Sentence Transformers (Apache-2.0), cut down, fine-tuned and quantised.",
    `The public data for training the models:\n\n${credits(learned)}`,
    `The list of known names, known-names.txt.gz, is under CC BY-SA 4.0 (creativecommons.org/licenses/by-sa/4.0). It has names alone, merged and respelt, from:\n\n${credits(json("models/known-names.json"))}`,
    "The models were also trained on the docstrings of Python's library, by the Python Software Foundation (PSF-2.0).",
    "Names in the training data were labelled with dslim/bert-base-NER, by David S. Lim (MIT).",
    "Pictures are read by PP-OCRv6 tiny, by the PaddlePaddle authors (Apache-2.0, as in LICENSE), with its recogniser quantised.",
    "Python runs in MicroPython, copyright Damien P. George and its contributors, under the MIT licence, whose words stand below with other libraries. Source: github.com/micropython/micropython",
    `PDFium\n\n${readFileSync("node_modules/@embedpdf/pdfium/LICENSE.pdfium", "utf8").trim()}`,
    `ImageMagick and its decoders are in worker/magick.wasm, unchanged. Some are under the LGPL, so it is a file of its own that you may replace. Source: github.com/dlemstra/magick-wasm\n\n${readFileSync("node_modules/@imagemagick/magick-wasm/NOTICE", "utf8").trim()}`,
    ...libraries.sort(),
  ].join(`\n\n${"-".repeat(80)}\n\n`);
}
