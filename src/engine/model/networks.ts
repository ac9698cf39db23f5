import { env, InferenceSession, Tensor } from "onnxruntime-web/wasm";
import type { Token } from "./tokenizer";
import { CLS, SEP } from "./vocabulary";
import type { Window } from "./windows";

/** The encoder's probabilities for one window. The token heads have a row of classes for each token. */
export interface Reading {
  pii: Float32Array;
  injection: Float32Array;
  harm: Float32Array;
  genre: Float32Array;
}

export interface Screening {
  /** For each token, how likely a private value, an instruction, harm and anyone's name are there. */
  doubts: Float32Array;
  genre: Float32Array;
}

/** The tokens of a window whose answers are wanted. */
export type Wanted = Pick<Window, "from" | "to">;

export type Network<Answer> = (tokens: readonly Token[], only?: Wanted) => Promise<Answer>;

export interface Networks {
  screen: Network<Screening>;
  /** It is quicker with `only`, but then the other tokens' rows and the heads for the whole window mean nothing. */
  encode: Network<Reading>;
  /** The same by the encoder's shortcut, in under a third of the time. Its heads for a whole window mean nothing. */
  skim?: Network<Reading>;
}

export function configureRuntime(wasm: string | undefined): void {
  // A service worker can start no threads, and one code path keeps every platform's scores the same.
  env.wasm.numThreads = 1;
  env.logLevel = "fatal";
  if (wasm) env.wasm.wasmPaths = { wasm };
}

export function openSession(bytes: Uint8Array): Promise<InferenceSession> {
  // The graphs are written with fused operators, so no start-up pays for optimising them.
  return InferenceSession.create(bytes, {
    executionProviders: ["wasm"],
    graphOptimizationLevel: "disabled",
    logSeverityLevel: 4,
  });
}

export function networksOf(screener: InferenceSession, encoder: InferenceSession): Networks {
  const hasShortcut = encoder.inputNames.includes("shortcut");

  async function read(tokens: readonly Token[], isShort: boolean, only?: Wanted): Promise<Reading> {
    // The marks at the two ends count as context too.
    const context = new Tensor("int32", only ? [only.from + 1, tokens.length - only.to + 1] : [0, 0]);
    const inputs = {
      ...inputsOf(tokens),
      context,
      ...(hasShortcut && { shortcut: new Tensor("bool", [isShort], []) }),
    };
    const { pii, injection, harm, genre } = await encoder.run(inputs);
    return { pii: floats(pii), injection: floats(injection), harm: floats(harm), genre: floats(genre) };
  }

  return {
    async screen(tokens) {
      const { doubt, genre } = await screener.run(inputsOf(tokens));
      return { doubts: floats(doubt), genre: floats(genre) };
    },
    encode: (tokens, only) => read(tokens, false, only),
    skim: hasShortcut ? (tokens, only) => read(tokens, true, only) : undefined,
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
