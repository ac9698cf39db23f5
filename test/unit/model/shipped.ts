import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { Labels } from "../../../src/engine/model/labels";
import { parseVocabulary } from "../../../src/engine/model/vocabulary";
import type { ModelAssets } from "../../../src/engine/types";

export const MODELS = new URL("../../../models/", import.meta.url);
export const assets: ModelAssets = { read: (name) => readFile(new URL(name, MODELS)) };
export const labels: Labels = JSON.parse(readFileSync(new URL("labels.json", MODELS), "utf8"));
export const vocabulary = parseVocabulary(readFileSync(new URL("vocabulary.txt", MODELS), "utf8"));

/** Text in which no two sentences are the same, so no window is another's cached copy. */
export const report = (sentences: number): string =>
  Array.from({ length: sentences }, (_, n) => `Pump ${n} ran for ${(n * 37) % 101} hours without a fault.`).join(" ");
