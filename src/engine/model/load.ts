import type { Model, ModelAssets } from "../types";
import { createDetector } from "./detector";
import { telling, type Answered, type HelpTask, type StartHelper } from "./help";
import type { Networks } from "./networks";
import { readFromEnd } from "./reading";
import { encoderOf } from "./runtime/encoder";
import { KERNELS_FILE, startKernels } from "./runtime/kernels";
import { Layers } from "./runtime/layers";
import { screenerOf } from "./runtime/screener";
import { withWeights } from "./runtime/weights";
import { Workspace } from "./runtime/workspace";
import { thresholdsSchema, type Thresholds } from "./thresholds";
import { parseVocabulary, SEP, VOCABULARY_SIZE, type Vocabulary } from "./vocabulary";

async function load<T>(assets: ModelAssets, name: string, parse: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  try {
    return await parse(await assets.read(name));
  } catch (cause) {
    const why = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`The model file ${name} could not be loaded: ${why}`, { cause });
  }
}

export async function loadNetworks(assets: ModelAssets): Promise<Networks> {
  const space = new Workspace(await load(assets, KERNELS_FILE, startKernels));
  const open = <T>(name: string, build: (layers: Layers) => T): Promise<T> =>
    load(assets, name, (bytes) => withWeights(bytes, (weights) => build(new Layers(space, weights))));
  const [screen, encoder] = await Promise.all([open("screener.onnx", screenerOf), open("encoder.onnx", encoderOf)]);
  return { screen, ...encoder };
}

function loadParts(assets: ModelAssets): Promise<[Networks, Vocabulary, Thresholds]> {
  return Promise.all([
    loadNetworks(assets),
    load(assets, "vocabulary.txt", (bytes) => checked(parseVocabulary(decode(bytes)))),
    load(assets, "thresholds.json", (bytes) => thresholdsSchema.parse(JSON.parse(decode(bytes)))),
  ]);
}

export async function loadModel(assets: ModelAssets, startHelper?: StartHelper): Promise<Model> {
  return createDetector(...(await loadParts(assets)), startHelper);
}

/** What a helper runs. */
export async function helpWith(task: HelpTask, assets: ModelAssets, tell: (answered: Answered) => void): Promise<void> {
  const [networks, vocabulary, thresholds] = await loadParts(assets);
  await readFromEnd(task, telling(networks, tell), vocabulary, thresholds);
}

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** A cut-off vocabulary would still tokenize, and the model would quietly read nonsense. */
function checked(vocabulary: Vocabulary): Vocabulary {
  if (vocabulary.costs.length === VOCABULARY_SIZE && vocabulary.pieces.idOf("<window end>") === SEP) return vocabulary;
  throw new Error("it is not the vocabulary that the model was trained with");
}
