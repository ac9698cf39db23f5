import type { Model, ModelAssets } from "../types";
import { createDetector } from "./detector";
import { configureRuntime, networksOf, openSession } from "./networks";
import { thresholdsSchema } from "./thresholds";
import { parseVocabulary, SEP, type Vocabulary } from "./vocabulary";

const FILES = ["vocabulary.txt", "thresholds.json", "screener.onnx", "encoder.onnx"] as const;
const VOCABULARY_SIZE = 84_000;

export async function loadModel(assets: ModelAssets): Promise<Model> {
  // All are read at once, while the runtime starts. A failure is reported when its file's turn comes.
  const files = new Map(FILES.map((name) => [name, assets.read(name)]));
  void Promise.allSettled(files.values());

  async function load<T>(name: (typeof FILES)[number], parse: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
    try {
      return await parse(await files.get(name)!);
    } catch (cause) {
      const why = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`The model file ${name} could not be loaded: ${why}`, { cause });
    }
  }

  configureRuntime(assets.wasm);
  const vocabulary = await load("vocabulary.txt", (bytes) => checked(parseVocabulary(decode(bytes))));
  const thresholds = await load("thresholds.json", (bytes) => thresholdsSchema.parse(JSON.parse(decode(bytes))));
  const screener = await load("screener.onnx", openSession);
  const encoder = await load("encoder.onnx", openSession);
  return createDetector(networksOf(screener, encoder), vocabulary, thresholds);
}

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** A cut-off vocabulary would still tokenize, and the model would quietly read nonsense. */
function checked(vocabulary: Vocabulary): Vocabulary {
  if (vocabulary.ids.size === VOCABULARY_SIZE && vocabulary.ids.get("<window end>") === SEP) return vocabulary;
  throw new Error("it is not the vocabulary that the model was trained with");
}
