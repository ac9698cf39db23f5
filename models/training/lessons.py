"""What the encoder made of each batch it trained on, kept to distil the screener from.

The encoder reads an example before it learns from it, so these are its answers on unseen text,
and they cost no further pass.
"""

from pathlib import Path

import torch
from torch import Tensor

from batches import Batch
from labels import PII_CLASSES
from runs import save

# Token ids, their shapes, and how likely each is to be reported. [CLS] stands for harm.
Lesson = tuple[Tensor, Tensor, Tensor]
UNREPORTED = [PII_CLASSES.index("none"), PII_CLASSES.index("public_name")]


def lesson_of(batch: Batch, pii: Tensor, injection: Tensor, harm: Tensor) -> Lesson:
    private = 1 - pii.softmax(-1)[..., UNREPORTED].sum(-1)
    doubt = torch.maximum(private, 1 - injection.softmax(-1)[..., 0])
    doubt[:, 0] = harm[:, 0].sigmoid()
    return batch.ids, batch.shapes, doubt.detach().float().clamp(0, 1)


def save_lessons(run: Path, seen: int, lessons: list[Lesson]) -> None:
    (run / "lessons").mkdir(exist_ok=True)
    save(lessons, run / "lessons" / f"{seen:09}.pt")


def load_lessons(run: Path, shards: int) -> list[Lesson]:
    """The latest ones: an early encoder is a poor teacher."""
    paths = sorted(run.glob("lessons/*.pt"))[-shards:]
    if not paths:
        raise SystemExit(f"{run} holds no lessons. Run train.py first, with the same --run.")
    return [lesson for path in paths for lesson in torch.load(path)]
