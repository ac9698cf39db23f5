import { readFile } from "node:fs/promises";
import { KERNELS_FILE } from "../engine/model/runtime/kernels";
import type { ModelAssets } from "../engine/types";
import { ROOT } from "./root";

export const shippedModel: ModelAssets = { read: (name) => readFile(new URL(`models/${name}`, ROOT)) };

/** The kernels are code, and belong to this release wherever the weights come from. */
export function withShippedKernels(model: ModelAssets): ModelAssets {
  return { read: (name) => (name === KERNELS_FILE ? shippedModel : model).read(name) };
}
