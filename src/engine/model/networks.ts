import { Tensor } from "onnxruntime-web/wasm";
import { Output, type Reading, type Screening } from "./labels";
import { openSession } from "./session";
import type { Token } from "./tokenizer";
import { CLS, SEP } from "./vocabulary";

/** Answers for each of several windows, which must all have the same number of tokens. */
export type Network<Answer> = (windows: readonly (readonly Token[])[]) => Promise<Answer[]>;

export interface Networks {
  screen: Network<Screening>;
  encode: Network<Reading>;
}

/** `labels` has the columns of each of the file's outputs. */
export async function openNetwork<Name extends string>(
  bytes: Uint8Array,
  labels: Record<Name, string[]>,
): Promise<Network<Record<Name, Output>>> {
  const run = await openSession(bytes);
  const names = Object.keys(labels) as Name[];

  const network: Network<Record<Name, Output>> = async (windows) => {
    const tensorOf = (row: (tokens: readonly Token[]) => number[]): Tensor =>
      new Tensor("int32", windows.flatMap(row), [windows.length, windows[0]!.length + 2]);
    const inputs = {
      ids: tensorOf((tokens) => [CLS, ...tokens.map(({ id }) => id), SEP]),
      shapes: tensorOf((tokens) => [0, ...tokens.map(({ shape }) => shape), 0]),
    };
    const outputs = await run(inputs);
    const outputOf = (name: Name, index: number): Output => {
      const output = outputs[name];
      if (output?.dims.at(-1) !== labels[name].length)
        throw new Error(`it has no output ${name} that fits labels.json`);
      const size = output.size / windows.length;
      return new Output(labels[name], (output.data as Float32Array).slice(index * size, (index + 1) * size));
    };
    return windows.map(
      (_, index) => Object.fromEntries(names.map((name) => [name, outputOf(name, index)])) as Record<Name, Output>,
    );
  };
  // Weights that do not fit their labels fail here, and not in the middle of a check.
  await network([[{ id: SEP, shape: 0, start: 0, end: 0, continues: false }]]);
  return network;
}
