"""Finds the examples that the encoder still gets wrong, since it learns little from the others."""

from pathlib import Path
from random import Random
from typing import Any

import numpy
import onnxruntime
import torch
from torch import Tensor

from labels import LABELS

# An example with this loss is always trained on. One with less is by chance, and then counts more.
ALWAYS_FROM = 15.0
LEAST_CHANCE = 0.05
LEAST_PROBABILITY = 1e-6
BY_TOKEN = ("pii", "fact", "injection")


class Reader:
    """The newest export of the encoder. In int8 it reads five times as fast as it trains."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.written = 0
        self.session: Any = None

    def refresh(self) -> None:
        written = self.path.stat().st_mtime_ns
        if written != self.written:
            options = onnxruntime.SessionOptions()
            options.intra_op_num_threads = 1
            self.session = onnxruntime.InferenceSession(self.path, options)
            self.written = written

    def logits(self, ids: Tensor, shapes: Tensor, sizes: list[int]) -> list[Tensor]:
        """For padded rows, as the encoder in training answers."""
        answers = [
            torch.zeros(*(ids.shape if head in BY_TOKEN else ids.shape[:1]), len(columns))
            for head, columns in LABELS["encoder"].items()
        ]
        for row, size in enumerate(sizes):
            inputs = {"ids": ids, "shapes": shapes}
            fed = {name: each[None, row, :size].int().numpy() for name, each in inputs.items()}
            outputs = self.session.run(list(LABELS["encoder"]), fed)
            for head, answer, output in zip(LABELS["encoder"], answers, outputs, strict=True):
                chances = numpy.clip(output[0], LEAST_PROBABILITY, 1 - LEAST_PROBABILITY)
                odds = chances / (1 - chances) if head == "harm" else chances
                place = answer[row, 1 : size - 1] if head in BY_TOKEN else answer[row]
                place[:] = torch.from_numpy(numpy.log(odds)).view_as(place)
        return answers


def weights_for(losses: Tensor, rng: Random) -> list[float]:
    """Zero for an example that is left out. On average each weight is one, so nothing is biased."""
    chances = (losses / ALWAYS_FROM).clamp(LEAST_CHANCE, 1).tolist()
    return [1 / chance if rng.random() < chance else 0.0 for chance in chances]
