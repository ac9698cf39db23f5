"""Examples to padded tensors."""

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


def padded(rows: list[Row]) -> Batch:
    by_token = numpy.empty((len(FILLERS), len(rows), max(row.size for row in rows)), numpy.int64)
    by_token[:] = numpy.array(FILLERS)[:, None, None]
    for index, row in enumerate(rows):
        by_token[:, index, : row.size] = row.by_token
    ids, shapes, pii, fact, injection = torch.from_numpy(by_token)
    by_window = torch.tensor([row.by_window for row in rows])
    return Batch(ids, shapes, pii, fact, injection, by_window[:, :-2], *by_window[:, -2:].T)


def rows_of(mixture: Mixture, pieces: Pieces, size: int) -> Iterator[list[Row]]:
    """Fresh examples without end, about `size` tokens at a time, each kind by its share."""
    total = sum(SHARES.values())
    owed = {kind: -MAX_TOKENS * mixture.rng.random() / 2 for kind in SHARES}
    while True:
        rows = []
        for index, (kind, share) in enumerate(SHARES.items()):
            owed[kind] += size * share / total
            while owed[kind] > 0:
                rows.append(row_of(index, mixture.make(kind), pieces))
                owed[kind] -= rows[-1].size
        yield sorted(rows, key=lambda row: row.size)
