import { fromBinary } from "@bufbuild/protobuf";
import { ModelProtoSchema, TensorProto_DataType as DataType } from "onnx-buf";

const TYPES: Record<"float" | "int8" | "uint8", number> = {
  float: DataType.FLOAT,
  int8: DataType.INT8,
  uint8: DataType.UINT8,
};

export interface Weights {
  has(name: string): boolean;
  /** The bytes of a stored array, which must have the given type and shape. They are a view of the file. */
  get(name: string, type: keyof typeof TYPES, ...shape: number[]): Uint8Array;
}

/** Reads the weights of an ONNX file by the names that models/training/graph.py gives them. Its graph is not run. */
export function withWeights<T>(file: Uint8Array, build: (weights: Weights) => T): T {
  // The `slice` of one of Node's buffers would be no copy.
  const plain = new Uint8Array(file.buffer, file.byteOffset, file.length);
  const tensors = fromBinary(ModelProtoSchema, plain).graph?.initializer ?? [];
  const stored = new Map(tensors.map((tensor) => [tensor.name, tensor]));
  const built = build({
    has: (name) => stored.has(name),
    get(name, type, ...shape) {
      const tensor = stored.get(name);
      if (!tensor) throw new Error(`it has no weights called ${name}`);
      const size = shape.reduce((product, length) => product * length, type === "float" ? 4 : 1);
      if (tensor.dataType !== TYPES[type] || tensor.dims.join() !== shape.join() || tensor.rawData.length !== size) {
        throw new Error(`its weights ${name} are not ${shape.join(" × ")} of type ${type}`);
      }
      return tensor.rawData;
    },
  });
  // Or what was built would keep the whole file in memory.
  stored.clear();
  return built;
}

/** A copy, so that the file can be freed. */
export const floatsIn = (bytes: Uint8Array): Float32Array => new Float32Array(bytes.slice().buffer);
