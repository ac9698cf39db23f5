"""Writes a run's networks as ONNX, and the table of their labels, into the models folder."""

import argparse
import json
import shutil
from pathlib import Path

import torch
from onnx import TensorProto
from torch import Tensor

from encoder import HEADS, LAYERS, MIDDLE, NORM_EPSILON, SHAPED, Words
from graph import Graph
from labels import LABELS
from runs import MODELS
from screener import DILATIONS, Screener


def _inner(graph: Graph, by_token: str) -> str:
    """Without the rows of the marks at the two ends, which the runtime has no use for."""
    return graph.cut(by_token, 1, -1, axis=1)


def _embedded(graph: Graph) -> str:
    op, weight = graph.op, graph.weight
    codes = op("Cast", op("Gather", weight("words.codes"), "ids"), to=TensorProto.FLOAT)
    high = op("Floor", op("Mul", codes, graph.constant(1 / 16)))
    low = op("Sub", codes, op("Mul", high, graph.constant(16.0)))
    words = op("Sub", op("Concat", high, low, axis=-1), graph.constant(MIDDLE))
    words = op("Mul", words, op("Gather", weight("words.rows"), "ids"))
    words = op("Mul", words, weight("words.columns"))
    length = op("Shape", "ids", start=1)
    positions = op("Slice", weight("positions.weight"), graph.constant([0]), length)
    return graph.norm("norm", op("Add", words, positions), NORM_EPSILON)


def _layer(graph: Graph, layer: str, x: str) -> str:
    op, linear = graph.op, graph.linear

    def added(name: str, x: str, change: str) -> str:
        return graph.norm(f"{name}_norm", op("Add", linear(name, change), x), NORM_EPSILON)

    q, k, v = graph.several(3, "Split", linear(f"{layer}.qkv", x), axis=-1)
    x = added(f"{layer}.mix", x, op("MultiHeadAttention", q, k, v, num_heads=HEADS))
    # Within 0.001 of Gelu, in a third of the time.
    return added(f"{layer}.down", x, op("FastGelu", linear(f"{layer}.up", x)))


def write_encoder(weights: dict[str, Tensor], path: Path) -> None:
    graph = Graph(weights)
    op, linear = graph.op, graph.linear
    x = _embedded(graph)
    for index in range(LAYERS):
        if index == SHAPED:
            x = op("Add", x, op("Gather", graph.weight("shapes.weight"), "shapes"))
        x = _layer(graph, f"layers.{index}", x)
    pooled = op("ReduceMean", x, axes=[1])
    whole = op("Add", pooled, op("Relu", linear("window_head", pooled)))
    outputs = {
        "pii": op("Softmax", graph.exact_linear("pii_head", _inner(graph, x))),
        "fact": op("Softmax", graph.exact_linear("fact_head", _inner(graph, x))),
        "injection": op("Softmax", graph.exact_linear("injection_head", _inner(graph, x))),
        "harm": op("Sigmoid", graph.exact_linear("harm_head", whole)),
        "genre": op("Softmax", graph.exact_linear("genre_head", whole)),
    }
    graph.write(outputs, path)


def write_screener(weights: dict[str, Tensor], table: Tensor, path: Path) -> None:
    # A scale for each row: one for the whole table would blur the rare words that names are.
    rows = table.abs().amax(1, keepdim=True) / 127
    graph = Graph({**weights, "words.table": (table / rows).round().char(), "words.rows": rows})
    op, weight = graph.op, graph.weight
    words = op("Cast", op("Gather", weight("words.table"), "ids"), to=TensorProto.FLOAT)
    words = op("Mul", words, op("Gather", weight("words.rows"), "ids"))
    x = op("Add", graph.linear("widen", words), op("Gather", weight("shapes.weight"), "shapes"))
    for index, step in enumerate(DILATIONS):
        h = graph.norm(f"norms.{index}", x)
        before, after = (op("Pad", h, graph.constant([0, s, 0, 0, -s, 0])) for s in (step, -step))
        local = graph.linear(f"local.{index}", op("Concat", before, h, after, axis=-1))
        whole = graph.exact_linear(f"whole.{index}", op("ReduceMean", h, axes=[1]))
        x = op("Add", x, op("Relu", op("Add", local, whole)))
    outputs = {
        "pick": op("Sigmoid", graph.exact_linear("head", _inner(graph, x))),
        "genre": op("Softmax", graph.exact_linear("genre_head", op("ReduceMean", x, axes=[1]))),
    }
    graph.write(outputs, path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--run", type=Path, default=Path("run"))
    parser.add_argument("--out", type=Path, default=MODELS)
    args = parser.parse_args()
    average = torch.load(args.run / "networks.pt", map_location="cpu")["average"]
    encoder, screener = (
        {
            name.removeprefix(prefix): each
            for name, each in average.items()
            if name.startswith(prefix)
        }
        for prefix in ("encoder.", "screener.")
    )
    ids = torch.arange(len(encoder["words.codes"]))
    words = Words(len(ids))
    words.load_state_dict({name: encoder[f"words.{name}"] for name in words.state_dict()})
    narrowing = Screener(words(ids))
    narrowing.load_state_dict(screener)

    args.out.mkdir(parents=True, exist_ok=True)
    write_encoder(encoder, args.out / "encoder.onnx")
    write_screener(screener, narrowing.words(ids).detach(), args.out / "screener.onnx")
    (args.out / "labels.json").write_text(json.dumps(LABELS, indent=2) + "\n")
    if (args.run / "vocabulary.txt").exists():
        shutil.copyfile(args.run / "vocabulary.txt", args.out / "vocabulary.txt")


if __name__ == "__main__":
    main()
