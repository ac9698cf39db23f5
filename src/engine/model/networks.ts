import { env, InferenceSession, Tensor } from "onnxruntime-web/wasm";
import { CLS, SEP, type Token } from "./tokenizer";

/** The encoder's probabilities for one window. The token heads have a row of classes for each token. */
export interface Reading {
  pii: Float32Array;
  injection: Float32Array;
  harm: Float32Array;
}

export interface Networks {
  /** For each token, how likely the encoder is to find a value, an instruction and harm there. */
  screen: (tokens: readonly Token[]) => Promise<Float32Array>;
  encode: (tokens: readonly Token[]) => Promise<Reading>;
}

export function configureRuntime(wasm: string | undefined): void {
  // A service worker can start no threads, and one code path keeps every platform's scores the same.
  env.wasm.numThreads = 1;
  env.logLevel = "fatal";
  if (wasm) env.wasm.wasmPaths = { wasm };
}

export function openSession(bytes: Uint8Array): Promise<InferenceSession> {
  // The graphs are optimised when they are exported, so that no start-up pays for it.
  return InferenceSession.create(bytes, {
    executionProviders: ["wasm"],
    graphOptimizationLevel: "disabled",
    logSeverityLevel: 4,
  });
}

export function networksOf(screener: InferenceSession, encoder: InferenceSession): Networks {
  return {
    async screen(tokens) {
      return floats((await screener.run(inputsOf(tokens))).doubt);
    },
    async encode(tokens) {
      const { pii, injection, harm } = await encoder.run(inputsOf(tokens));
      return { pii: floats(pii), injection: floats(injection), harm: floats(harm) };
    },
  };
}

function inputsOf(tokens: readonly Token[]): Record<string, Tensor> {
  const tensor = (values: number[]): Tensor => new Tensor("int32", Int32Array.from(values), [1, values.length]);
  return {
    ids: tensor([CLS, ...tokens.map(({ id }) => id), SEP]),
    shapes: tensor([0, ...tokens.map(({ shape }) => shape), 0]),
  };
}

function floats(output: Tensor | undefined): Float32Array {
  if (!(output?.data instanceof Float32Array)) throw new Error("The model's outputs are not the ones expected.");
  return output.data;
}
