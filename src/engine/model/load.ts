import { gunzipSync } from "fflate";
import { KNOWN_NAMES_FILE, listingIn } from "../people/known";
import type { Model, ModelAssets } from "../types";
import { messageOf } from "../validate";
import { createCascade } from "./cascade";
import { labelsSchema } from "./labels";
import { openNetwork, type Networks } from "./networks";
import { thresholdsSchema } from "./thresholds";
import { parseVocabulary } from "./vocabulary";

async function load<T>(assets: ModelAssets, name: string, parse: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  try {
    return await parse(await assets.read(name));
  } catch (cause) {
    throw new Error(`The model file ${name} could not be loaded: ${messageOf(cause)}`, { cause });
  }
}

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export async function loadNetworks(assets: ModelAssets): Promise<Networks> {
  const labels = await load(assets, "labels.json", (bytes) => labelsSchema.parse(JSON.parse(decode(bytes))));
  return {
    screen: await load(assets, "screener.onnx", (bytes) => openNetwork(bytes, labels.screener)),
    encode: await load(assets, "encoder.onnx", (bytes) => openNetwork(bytes, labels.encoder)),
  };
}

export async function loadModel(assets: ModelAssets): Promise<Model> {
  const [networks, vocabulary, thresholds, listingOf] = await Promise.all([
    loadNetworks(assets),
    load(assets, "vocabulary.txt", (bytes) => parseVocabulary(decode(bytes))),
    load(assets, "thresholds.json", (bytes) => thresholdsSchema.parse(JSON.parse(decode(bytes)))),
    load(assets, KNOWN_NAMES_FILE, (bytes) => listingIn(decode(gunzipSync(bytes)))),
  ]);
  return { read: createCascade(networks, vocabulary, thresholds), listingOf };
}
