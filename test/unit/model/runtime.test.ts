// The networks as the engine runs them, beside onnxruntime on the graphs in the same files.
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { readFileSync } from "node:fs";
import { ModelProtoSchema, NodeProtoSchema, type GraphProto } from "onnx-buf";
import { env, InferenceSession, Tensor } from "onnxruntime-web/wasm";
import { beforeAll, describe, expect, it } from "vitest";
import { loadNetworks } from "../../../src/engine/model/load";
import type { Networks } from "../../../src/engine/model/networks";
import { inputsOf } from "../../../src/engine/model/runtime/inputs";
import { tokenize, type Token } from "../../../src/engine/model/tokenizer";
import { learnedRules } from "../../../src/engine/rules/learned";
import { assets, vocabulary } from "./shipped";

const examples = learnedRules.flatMap(({ examples }) => [...examples.match, ...examples.ignore]);
const tokensOf = (text: string) => [...tokenize(text, vocabulary)];
const licence = tokensOf(readFileSync("LICENSE", "utf8"));
const WINDOWS = [...examples.map(tokensOf), licence.slice(0, 1), licence.slice(0, 104)];
const PASSAGES = [...WINDOWS, tokensOf(examples.join("\n")), licence.slice(0, 1300)];

/** onnxruntime would round each layer's inputs to 8 bits, which is too rough to compare with. So it gets floats. */
function inFloats(graph: GraphProto) {
  const step = (opType: string, input: string[], output: string) =>
    create(NodeProtoSchema, { opType, input, output: [output] });
  graph.node = graph.node.flatMap((node) => {
    for (const { g: branch } of node.attribute) if (branch) inFloats(branch);
    if (node.opType !== "DynamicQuantizeMatMul") return [node];
    const [x, weights, scales, , biases] = node.input;
    const [out] = node.output;
    return [
      step("DequantizeLinear", [weights!, scales!], `${out} weights`),
      step("MatMul", [x!, `${out} weights`], `${out} product`),
      step("Add", [`${out} product`, biases!], out!),
    ];
  });
}

async function open(name: string) {
  const model = fromBinary(ModelProtoSchema, await assets.read(name));
  inFloats(model.graph!);
  return InferenceSession.create(toBinary(ModelProtoSchema, model), {
    graphOptimizationLevel: "disabled",
    logSeverityLevel: 4,
  });
}

let networks: Networks;
let screener: InferenceSession;
let encoder: InferenceSession;
beforeAll(async () => {
  env.wasm.numThreads = 1;
  networks = await loadNetworks(assets);
  screener = await open("screener.onnx");
  encoder = await open("encoder.onnx");
});

function feedsOf(tokens: Token[]) {
  const entries = Object.entries(inputsOf(tokens));
  return Object.fromEntries(entries.map(([name, values]) => [name, new Tensor("int32", values, [1, values.length])]));
}

function expectAlike(pairs: [Float32Array, Tensor][]) {
  const errors = pairs.flatMap(([ours, { data }]) => {
    expect(ours).toHaveLength(data.length);
    return [...ours].map((chance, at) => Math.abs(chance - Number(data[at])));
  });
  expect(errors.reduce((worst, error) => Math.max(worst, error))).toBeLessThan(0.002);
}

it("the screener agrees with onnxruntime", async () => {
  const doubts: [Float32Array, Tensor][] = [];
  const genres: [Float32Array, Tensor][] = [];
  for (const tokens of PASSAGES) {
    const ours = await networks.screen(tokens);
    const theirs = await screener.run(feedsOf(tokens));
    doubts.push([ours.doubts, theirs.doubt!]);
    genres.push([ours.genre, theirs.genre!]);
  }
  expectAlike(doubts);
  expectAlike(genres);
});

describe.each(["encode", "skim"] as const)("%s", (name) => {
  it("agrees with onnxruntime", async () => {
    const switches = { context: new Tensor("int32", [0, 0]), shortcut: new Tensor("bool", [name === "skim"], []) };
    const readings = [];
    for (const tokens of WINDOWS) {
      const theirs = await encoder.run({ ...feedsOf(tokens), ...switches });
      readings.push({ ours: await networks[name]!(tokens), theirs });
    }
    for (const head of ["pii", "injection", "harm", "genre"] as const) {
      expectAlike(readings.map(({ ours, theirs }) => [ours[head], theirs[head]!]));
    }
  });

  it("gives the same answer whatever it read before", async () => {
    const first = await networks[name]!(WINDOWS[0]!);
    await networks.screen(PASSAGES.at(-1)!);
    await networks.encode(WINDOWS.at(-1)!);
    expect(await networks[name]!(WINDOWS[0]!)).toEqual(first);
  });
});
