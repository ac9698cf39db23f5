import { readFile } from "node:fs/promises";
import type { ModelAssets } from "../engine/types";
import { ROOT } from "./root";

export const shippedModel: ModelAssets = { read: (name) => readFile(new URL(`models/${name}`, ROOT)) };
