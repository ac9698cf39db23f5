"""Examples to padded tensors, grouped by length so that little of a batch is padding."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy
import torch
from torch import Tensor

from corpus.mixture import Mixture
from corpus.shares import SHARES
from labels import ANY_FACT, ANY_INJECTION, ANY_PII, CLEAN, NO_FACT, NONE, Example
from pieces import CLS, MAX_TOKENS, PAD, SEP, Pieces

UNKNOWN = -1
# A shard has this many batches. More would save padding, and make each batch less varied.
SHARD_BATCHES = 8
# What stands in the padding of each row of `Row.by_token`.
FILLERS = (PAD, 0, ANY_PII, ANY_FACT, ANY_INJECTION)


class Row(NamedTuple):
    # The ids, the shapes, and the labels for personal data, facts and injection.
    by_token: tuple[list[int], ...]
    # The labels for harm, then the genre, then the kind's place in SHARES.
    by_window: list[int]

    @property
    def size(self) -> int:
        return len(self.by_token[0])


class Batch(NamedTuple):
    ids: Tensor
    shapes: Tensor
    pii: Tensor
    fact: Tensor
    injection: Tensor
    harm: Tensor
    genre: Tensor
    kind: Tensor


def row_of(kind: int, example: Example, pieces: Pieces) -> Row:
    tokens = pieces.encode(example.text)
    # A piece that is only partly a value is taught as the value.
    pii = [example.pii[e - 1 if example.pii[s] == NONE else s] for s, e in tokens.offsets]
    fact = [example.fact[e - 1 if example.fact[s] == NO_FACT else s] for s, e in tokens.offsets]
    injection = [example.injection[start] for start, _ in tokens.offsets]
    attack = [index for index, label in enumerate(injection) if not label & CLEAN] or [0]
    # Too long a text loses its end, unless an attack is there.
    first = max(0, min(attack[0], attack[-1] + 1 - MAX_TOKENS))
    kept = slice(first, first + MAX_TOKENS)
    columns = zip((tokens.shapes, pii, fact, injection), FILLERS[1:], strict=True)
    by_token = [CLS, *tokens.ids[kept], SEP], *([edge, *c[kept], edge] for c, edge in columns)
    harm = [UNKNOWN if flag is None else flag for flag in example.harm]
    return Row(by_token, [*harm, example.genre, kind])


def packed(rows: list[Row]) -> tuple[Tensor, Tensor]:
    """Two tensors pass between processes faster than eight."""
    by_token = numpy.empty((len(FILLERS), len(rows), max(row.size for row in rows)), numpy.int32)
    by_token[:] = numpy.array(FILLERS)[:, None, None]
    for index, row in enumerate(rows):
        by_token[:, index, : row.size] = row.by_token
    return torch.from_numpy(by_token), torch.tensor([row.by_window for row in rows])


def unpacked(by_token: Tensor, by_window: Tensor) -> Batch:
    ids, shapes, pii, fact, injection = by_token.long()
    return Batch(ids, shapes, pii, fact, injection, by_window[:, :-2], *by_window[:, -2:].T)


class Batches(torch.utils.data.IterableDataset):
    """Fresh examples without end, each kind by its share. Each worker draws its own."""

    def __init__(self, mixture: Mixture, pieces: Pieces, size: int, seed: str) -> None:
        self.mixture, self.pieces, self.size, self.seed = mixture, pieces, size, seed

    def _shard(self, owed: dict[str, float]) -> list[list[Row]]:
        rows, total = [], sum(SHARES.values())
        for index, (kind, share) in enumerate(SHARES.items()):
            owed[kind] += SHARD_BATCHES * self.size * share / total
            while owed[kind] > 0:
                rows.append(row_of(index, self.mixture.make(kind), self.pieces))
                owed[kind] -= rows[-1].size
        rng = self.mixture.rng
        # Lengths are only roughly sorted, or a batch would hold only a few kinds.
        rows.sort(key=lambda row: row.size * rng.uniform(0.8, 1.25))
        groups: list[list[Row]] = [[] for _ in range(SHARD_BATCHES)]
        tokens, seen = sum(row.size for row in rows), 0
        for row in rows:
            groups[seen * SHARD_BATCHES // tokens].append(row)
            seen += row.size
        rng.shuffle(groups)
        return groups

    def __iter__(self) -> Iterator[tuple[Tensor, Tensor]]:
        worker = torch.utils.data.get_worker_info()
        self.mixture.rng.seed(f"{self.seed}:{worker.id if worker else 0}")
        owed = dict.fromkeys(SHARES, 0.0)
        while True:
            yield from map(packed, self._shard(owed))
