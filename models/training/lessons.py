"""What each step of training is given: fresh examples, read once by the encoder as it stands."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from pathlib import Path
from typing import NamedTuple

import torch
from torch import Tensor

from batches import Batch, padded, rows_of
from corpus.mixture import Mixture
from losses import encoder_losses
from mining import Reader, weights_for
from pieces import Pieces

# Examples are sorted by length and padded in this many groups, so that little is padding.
GROUPS = 4


class Group(NamedTuple):
    batch: Batch
    answers: list[Tensor]
    losses: Tensor


class Lesson(NamedTuple):
    # The screener is quick enough to learn from every example.
    groups: list[Group]
    hard: Batch
    weights: Tensor


@dataclass
class Lessons(torch.utils.data.IterableDataset):
    mixture: Mixture
    pieces: Pieces
    encoder: Path
    size: int
    seed: str

    def __iter__(self) -> Iterator[Lesson]:
        worker = torch.utils.data.get_worker_info()
        self.mixture.rng.seed(f"{self.seed}:{worker.id if worker else 0}")
        reader = Reader(self.encoder)
        for rows in rows_of(self.mixture, self.pieces, self.size):
            reader.refresh()
            groups = []
            for index in range(GROUPS):
                part = rows[index * len(rows) // GROUPS : (index + 1) * len(rows) // GROUPS]
                batch = padded(part)
                answers = reader.logits(batch.ids, batch.shapes, [row.size for row in part])
                groups.append(Group(batch, answers, encoder_losses(batch, answers).sum(1)))
            weights = weights_for(torch.cat([group.losses for group in groups]), self.mixture.rng)
            hard = padded(list(compress(rows, weights)))
            yield Lesson(groups, hard, torch.tensor(list(filter(None, weights))))
