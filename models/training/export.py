"""Writes one of a run's networks as int8 ONNX into the models folder."""

import argparse
import shutil
import tempfile
from pathlib import Path

import onnxruntime
import torch
from onnxruntime.quantization import QuantType, quantize_dynamic
from torch import Tensor, nn

from encoder import Encoder, base_folder, base_words
from runs import MODELS
from screener import Screener


class Int8Embedding(nn.Module):
    """A scale for each row: one for the whole table would blur the rare words that names are."""

    def __init__(self, weight: Tensor) -> None:
        super().__init__()
        scale = weight.abs().amax(1, keepdim=True) / 127
        self.register_buffer("scale", scale)
        self.register_buffer("table", (weight / scale).round().to(torch.int8))

    def forward(self, ids: Tensor) -> Tensor:
        return nn.functional.embedding(ids, self.table).float() * self.scale[ids]


class Probabilities(nn.Module):
    """Drops the batch dimension and the [CLS] and [SEP] rows, which the runtime has no use for."""

    def __init__(self, encoder: Encoder) -> None:
        super().__init__()
        self.encoder = encoder

    def forward(self, ids: Tensor, shapes: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        pii, injection, harm = self.encoder(ids, shapes)
        return pii[0, 1:-1].softmax(-1), injection[0, 1:-1].softmax(-1), harm[0].sigmoid()


class Doubt(nn.Module):
    def __init__(self, screener: Screener) -> None:
        super().__init__()
        self.screener = screener

    def forward(self, ids: Tensor, shapes: Tensor) -> Tensor:
        return self.screener(ids, shapes)[0, 1:-1].sigmoid()


def optimise(source: Path, path: Path) -> None:
    """The level above this one lays weights out for the exporting machine's processor."""
    options = onnxruntime.SessionOptions()
    options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_ENABLE_EXTENDED
    options.optimized_model_filepath = str(path)
    onnxruntime.InferenceSession(source, options, providers=["CPUExecutionProvider"])


def write(network: nn.Module, outputs: list[str], path: Path) -> None:
    sample = torch.ones(1, 16, dtype=torch.int32)
    with tempfile.TemporaryDirectory() as folder, torch.no_grad():
        exact, rounded = Path(folder) / "exact.onnx", Path(folder) / "rounded.onnx"
        torch.onnx.export(
            network.eval(),
            (sample, sample.clone()),
            exact,
            input_names=["ids", "shapes"],
            output_names=outputs,
            dynamic_axes={"ids": {1: "tokens"}, "shapes": {1: "tokens"}},
            opset_version=17,
            dynamo=False,
        )
        quantize_dynamic(
            exact,
            rounded,
            op_types_to_quantize=["MatMul"],
            per_channel=True,
            weight_type=QuantType.QInt8,
        )
        optimise(rounded, path)
    print(f"{path}: {path.stat().st_size:,} bytes")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", choices=["encoder", "screener"])
    parser.add_argument("--base", default="sentence-transformers/all-MiniLM-L6-v2")
    parser.add_argument("--run", type=Path, default=Path("run"))
    parser.add_argument("--out", type=Path, default=MODELS)
    args = parser.parse_args()

    base = base_folder(args.base)
    state = torch.load(args.run / f"{args.network}.pt")
    args.out.mkdir(parents=True, exist_ok=True)
    if args.network == "encoder":
        encoder = Encoder(base)
        encoder.load_state_dict(state["average"])
        encoder.words = Int8Embedding(encoder.words.weight.detach())
        write(Probabilities(encoder), ["pii", "injection", "harm"], args.out / "encoder.onnx")
        shutil.copyfile(base / "vocab.txt", args.out / "vocabulary.txt")
    else:
        screener = Screener(base_words(base))
        screener.load_state_dict(state["model"])
        screener.words = Int8Embedding(screener.words.weight.detach())
        write(Doubt(screener), ["doubt"], args.out / "screener.onnx")


if __name__ == "__main__":
    main()
