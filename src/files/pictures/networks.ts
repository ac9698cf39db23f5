import { env, Tensor } from "onnxruntime-web/wasm";
import { openSession } from "../../engine/model/session";
import { Unreadable } from "../gaps";
import type { Network, Platform } from "../platform";
import { helpersOn } from "./helping";

/** PP-OCR's two networks. https://github.com/PaddlePaddle/PaddleOCR */
export interface Networks {
  detect: Network;
  recognise: Network;
  /** More recognisers, on other cores. The first call starts them. */
  helpers(): Promise<Network>[];
  /** What each of the recogniser's classes stands for. The first is for no character. */
  characters: string[];
}

function configureRuntime({ runtime }: Platform): void {
  if (runtime) env.wasm.wasmPaths = { wasm: runtime };
}

async function open(bytes: Uint8Array): Promise<Network> {
  const run = await openSession(bytes);
  return async (planes, width, height) => {
    const outputs = await run({ x: new Tensor("float32", planes, [1, 3, height, width]) });
    const { data, dims } = Object.values(outputs)[0]!;
    return { values: data as Float32Array, last: dims.at(-1)! };
  };
}

const weightsOn = (platform: Platform, name: string): Promise<Uint8Array> =>
  platform.readWeights(name).catch(() => Promise.reject(new Unreadable("weights")));

export async function recogniserOn(platform: Platform): Promise<Network> {
  configureRuntime(platform);
  return open(await weightsOn(platform, "rec.onnx"));
}

async function load(platform: Platform): Promise<Networks> {
  configureRuntime(platform);
  const read = (name: string): Promise<Uint8Array> => weightsOn(platform, name);
  const [detector, recogniser, list] = await Promise.all([read("det.onnx"), read("rec.onnx"), read("characters.txt")]);
  const characters = new TextDecoder().decode(list).split("\n").filter(Boolean);
  // The rest opens on first use, since a photo with no text needs no recogniser.
  let opening: Promise<Network> | undefined;
  return {
    detect: await open(detector),
    async recognise(...line) {
      opening ??= open(recogniser);
      return (await opening)(...line);
    },
    helpers: () => helpersOn(platform),
    characters: ["", ...characters, " "],
  };
}

let loading: Promise<Networks> | undefined;

export const networksOn = (platform: Platform): Promise<Networks> => (loading ??= load(platform));
