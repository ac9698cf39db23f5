"""Writes one of a run's networks as ONNX into the models folder."""

import argparse
import json
import shutil
from pathlib import Path

import torch
from onnx import TensorProto
from torch import Tensor

from encoder import FROZEN, HEADS, LAYERS, MIDDLE, NORM_EPSILON
from graph import Graph, weights_in
from labels import LABELS
from runs import MODELS, use_one_core, vocabulary_path
from screener import DILATIONS
from train_screener import screener_with, widened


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
        if index == FROZEN:
            x = op("Add", x, op("Gather", graph.weight("shapes.weight"), "shapes"))
        x = _layer(graph, f"layers.{index}", x)
    pooled = op("ReduceMean", x, axes=[1])
    whole = op("Add", pooled, op("Relu", linear("window_head", pooled)))
    outputs = {
        "pii": op("Softmax", graph.exact_linear("pii_head", _inner(graph, x))),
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
        "doubt": op("Sigmoid", graph.exact_linear("head", _inner(graph, x))),
        "genre": op("Softmax", graph.exact_linear("genre_head", op("ReduceMean", x, axes=[1]))),
    }
    graph.write(outputs, path)


def blended(weights: dict[str, Tensor], earlier: list[list[str]]) -> dict[str, Tensor]:
    """A mean with earlier exports of the run, each by its share, does better on unseen text."""
    others = [(widened(weights_in(Path(path))), float(share)) for path, share in earlier]
    return {
        name: own + sum(share * (other[name] - own) for other, share in others)
        if own.is_floating_point()
        else own
        for name, own in weights.items()
    }


def latest_screener(run: Path) -> Path:
    saved = [path for path in (run / "screener.pt", run / "distilled.pt") if path.exists()]
    if not saved:
        raise SystemExit(f"{run} has no screener. Run train_screener.py or distil_screener.py.")
    return max(saved, key=lambda path: path.stat().st_mtime)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("networks", nargs="+", choices=["encoder", "screener"])
    parser.add_argument("--run", type=Path, default=Path("run"))
    parser.add_argument("--out", type=Path, default=MODELS)
    parser.add_argument("--blend", nargs=2, action="append", default=[], metavar=("ONNX", "SHARE"))
    args = parser.parse_args()
    if args.blend and args.networks not in (["encoder"], ["screener"]):
        parser.error("--blend is for the encoder or for the screener: export that one alone")
    use_one_core()
    args.out.mkdir(parents=True, exist_ok=True)
    (args.out / "labels.json").write_text(json.dumps(LABELS, indent=2) + "\n")
    if "encoder" in args.networks:
        average = torch.load(args.run / "encoder.pt")["average"]
        write_encoder(blended(average, args.blend), args.out / "encoder.onnx")
        if (args.run / "vocabulary.txt").exists():
            shutil.copyfile(args.run / "vocabulary.txt", args.out / "vocabulary.txt")
    if "screener" in args.networks:
        weights = torch.load(latest_screener(args.run))["model"]
        screener = screener_with(blended(weights, args.blend), args.run)
        count = len(vocabulary_path(args.run).read_bytes().splitlines())
        table = screener.words(torch.arange(count)).detach()
        write_screener(screener.state_dict(), table, args.out / "screener.onnx")


if __name__ == "__main__":
    main()
