// Turns the recogniser's widest products into int8, which WASM does in half the time.
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import {
  AttributeProto_AttributeType as AttributeType,
  ModelProtoSchema,
  NodeProtoSchema,
  OperatorSetIdProtoSchema,
  TensorProto_DataType as DataType,
  TensorProtoSchema,
  type GraphProto,
  type NodeProto,
} from "onnx-buf";

const FUSED = "com.microsoft";
const LARGEST = 127;
/** Two 1×1 convolutions with their biases, and a GELU written out between them. */
const MIXER = ["Conv", "Add", "Div", "Erf", "Add", "Mul", "Mul", "Conv", "Add"];
const HEAD = ["MatMul", "Add", "Softmax"];

/** The weights of a layer. */
interface Matrix {
  inputs: number;
  outputs: number;
  at(input: number, output: number): number;
}

function matrixOf(graph: GraphProto, { opType, input }: NodeProto): Matrix {
  const { dims, rawData } = graph.initializer.find(({ name }) => name === input[1])!;
  const values = new Float32Array(new Uint8Array(rawData).buffer);
  const [rows = 0, columns = 0] = dims.map(Number);
  if (values.length !== rows * columns) throw new Error(`${input[1]} is no plain matrix`);
  return opType === "Conv"
    ? { inputs: columns, outputs: rows, at: (from, to) => values[to * columns + from]! }
    : { inputs: rows, outputs: columns, at: (from, to) => values[from * columns + to]! };
}

function store(graph: GraphProto, name: string, values: Int8Array | Float32Array, dims: number[]): string {
  const dataType = values instanceof Int8Array ? DataType.INT8 : DataType.FLOAT;
  const rawData = new Uint8Array(values.buffer as ArrayBuffer);
  graph.initializer.push(create(TensorProtoSchema, { name, dataType, rawData, dims: dims.map(BigInt) }));
  return name;
}

/** A layer and its bias as one int8 product, with a scale for each output. */
function product(graph: GraphProto, [layer, bias]: NodeProto[], from: string, to: string): NodeProto {
  const matrix = matrixOf(graph, layer!);
  const { inputs, outputs } = matrix;
  const scales = new Float32Array(outputs);
  const weights = new Int8Array(inputs * outputs);
  for (let output = 0; output < outputs; output++) {
    const column = Array.from({ length: inputs }, (_, input) => matrix.at(input, output));
    scales[output] = Math.max(...column.map(Math.abs)) / LARGEST || 1;
    for (const [input, weight] of column.entries())
      weights[input * outputs + output] = Math.round(weight / scales[output]!);
  }
  const { rawData } = graph.initializer.find(({ name }) => name === bias!.input[1])!;
  const input = [
    from,
    store(graph, `${to}.weights`, weights, [inputs, outputs]),
    store(graph, `${to}.scales`, scales, [outputs]),
    "",
    store(graph, `${to}.bias`, new Float32Array(new Uint8Array(rawData).buffer), [outputs]),
  ];
  return create(NodeProtoSchema, { opType: "DynamicQuantizeMatMul", domain: FUSED, input, output: [to] });
}

function transposed(from: string, to: string, order: number[]): NodeProto {
  const attribute = [{ name: "perm", type: AttributeType.INTS, ints: order.map(BigInt) }];
  return create(NodeProtoSchema, { opType: "Transpose", input: [from], output: [to], attribute });
}

/** With the channels last, a 1×1 convolution is a product. */
function mixer(graph: GraphProto, nodes: NodeProto[]): NodeProto[] {
  const to = nodes.at(-1)!.output[0]!;
  return [
    transposed(nodes[0]!.input[0]!, `${to}.turned`, [0, 2, 3, 1]),
    product(graph, nodes, `${to}.turned`, `${to}.wide`),
    create(NodeProtoSchema, { opType: "Gelu", domain: FUSED, input: [`${to}.wide`], output: [`${to}.active`] }),
    product(graph, nodes.slice(-2), `${to}.active`, `${to}.narrow`),
    transposed(`${to}.narrow`, to, [0, 3, 1, 2]),
  ];
}

const head = (graph: GraphProto, nodes: NodeProto[]): NodeProto =>
  product(graph, nodes, nodes[0]!.input[0]!, nodes[1]!.output[0]!);

function withoutIdentities(nodes: NodeProto[]): NodeProto[] {
  const same = new Map<string, string>();
  return nodes.filter((node) => {
    node.input = node.input.map((name) => same.get(name) ?? name);
    if (node.opType === "Identity") same.set(node.output[0]!, node.input[0]!);
    return node.opType !== "Identity";
  });
}

export function quantised(recogniser: Uint8Array): Uint8Array {
  const model = fromBinary(ModelProtoSchema, recogniser);
  const graph = model.graph!;
  const rest = withoutIdentities(graph.node);
  const isNext = (types: string[]): boolean => types.every((type, at) => rest[at]?.opType === type);
  graph.node = [];
  while (rest.length > 0) {
    if (isNext(MIXER)) graph.node.push(...mixer(graph, rest.splice(0, MIXER.length)));
    else if (isNext(HEAD)) graph.node.push(head(graph, rest.splice(0, 2)));
    else graph.node.push(rest.shift()!);
  }
  const used = new Set(graph.node.flatMap(({ input }) => input));
  graph.initializer = graph.initializer.filter(({ name }) => used.has(name));
  graph.valueInfo = [];
  model.opsetImport.push(create(OperatorSetIdProtoSchema, { domain: FUSED, version: 1n }));
  return toBinary(ModelProtoSchema, model);
}
