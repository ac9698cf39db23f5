"""Writes ONNX with onnxruntime's fused operators. Weights keep their names and can be read back."""

from pathlib import Path
from typing import Any

import onnx
import torch
from onnx import TensorProto, helper, numpy_helper
from torch import Tensor

FUSED = ("DynamicQuantizeMatMul", "MultiHeadAttention", "FastGelu")
# With eight full bits, sums overflow on processors without VNNI, and scores differ by machine.
LARGEST = 63
# Each row of a batch has the same number of tokens, so there is no padding and no mask.
INPUTS = ("ids", "shapes")


class Graph:
    def __init__(self, weights: dict[str, Tensor]) -> None:
        self.weights = weights
        self.nodes: list[Any] = []
        self.count = 0
        self.stored: dict[str, Tensor] = {}

    def weight(self, name: str) -> str:
        self.stored[name] = self.weights[name]
        return name

    def constant(self, value: float | list[int] | list[float]) -> str:
        self.stored[f"constant {value}"] = torch.tensor(value)
        return f"constant {value}"

    def several(self, count: int, operator: str, *inputs: str, **attributes: Any) -> list[str]:
        self.count += 1
        outputs = [f"{self.count}.{index}" for index in range(count)]
        domain = "com.microsoft" if operator in FUSED else ""
        self.nodes.append(helper.make_node(operator, inputs, outputs, domain=domain, **attributes))
        return outputs

    def op(self, operator: str, *inputs: str, **attributes: Any) -> str:
        return self.several(1, operator, *inputs, **attributes)[0]

    def cut(self, x: str, start: int, end: int, axis: int) -> str:
        return self.op("Slice", x, *(self.constant([each]) for each in (start, end, axis)))

    def exact_linear(self, name: str, x: str) -> str:
        self.stored[f"{name}.turned"] = self.weights[f"{name}.weight"].T
        return self.op("Add", self.op("MatMul", x, f"{name}.turned"), self.weight(f"{name}.bias"))

    def linear(self, name: str, x: str) -> str:
        """In int8, with a scale for each output."""
        weight = self.weights[f"{name}.weight"].T
        scale = weight.abs().amax(0) / LARGEST
        self.stored[f"{name}.turned"] = (weight / scale).round().to(torch.int8)
        self.stored[f"{name}.scale"] = scale
        inputs = x, f"{name}.turned", f"{name}.scale", "", self.weight(f"{name}.bias")
        return self.op("DynamicQuantizeMatMul", *inputs)

    def norm(self, name: str, x: str, epsilon: float = 1e-5) -> str:
        """LayerNormalization, which takes twice as long in WASM as these steps do."""
        op, constant = self.op, self.constant
        width = len(self.weights[f"{name}.weight"])
        rows = op("Reshape", x, constant([-1, 1, width]))
        rows = op("InstanceNormalization", rows, constant([1.0]), constant([0.0]), epsilon=epsilon)
        x = op("Reshape", rows, op("Shape", x))
        return op("Add", op("Mul", x, self.weight(f"{name}.weight")), self.weight(f"{name}.bias"))

    def write(self, outputs: dict[str, str], path: Path) -> None:
        shape = ["batch", "tokens"]
        inputs = [helper.make_tensor_value_info(name, TensorProto.INT32, shape) for name in INPUTS]
        named = [helper.make_node("Identity", [x], [name]) for name, x in outputs.items()]
        results = [helper.make_tensor_value_info(name, TensorProto.FLOAT, None) for name in outputs]
        stored = [numpy_helper.from_array(t.detach().numpy(), n) for n, t in self.stored.items()]
        graph = helper.make_graph(self.nodes + named, path.stem, inputs, results, stored)
        sets = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        onnx.save(helper.make_model(graph, opset_imports=sets, ir_version=8), path)


def weights_in(path: Path) -> dict[str, Tensor]:
    """The weights of a file that `Graph` wrote, as training names them."""
    initializers = onnx.load(path).graph.initializer
    stored = {each.name: torch.tensor(numpy_helper.to_array(each)) for each in initializers}
    weights = {}
    for name, tensor in stored.items():
        layer, _, kind = name.rpartition(".")
        if kind == "turned":
            weights[f"{layer}.weight"] = (tensor * stored.get(f"{layer}.scale", 1)).T
        elif kind != "scale" and not name.startswith("constant"):
            weights[name] = tensor
    return weights
