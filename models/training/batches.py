"""Examples to padded tensors, grouped by length so that little of a batch is padding."""

from collections.abc import Callable
from dataclasses import dataclass

import torch
from torch import Tensor

from labels import ANY_INJECTION, ANY_PII, CLEAN, NONE, Example
from pieces import CLS, MAX_TOKENS, SEP, Pieces

UNKNOWN = -1


@dataclass(frozen=True)
class Row:
    kind: str
    ids: list[int]
    shapes: list[int]
    pii: list[int]
    injection: list[int]
    harm: list[int]
    genre: int


@dataclass(frozen=True)
class Batch:
    ids: Tensor
    shapes: Tensor
    present: Tensor
    pii: Tensor
    injection: Tensor
    harm: Tensor
    genre: Tensor
    # The kind of example that each row is.
    kinds: list[str]


def row_of(kind: str, example: Example, pieces: Pieces) -> Row:
    tokens = pieces.encode(example.text)
    # A piece that is only partly a value is taught as the value.
    pii = [
        example.pii[end - 1] if example.pii[start] == NONE else example.pii[start]
        for start, end in tokens.offsets
    ]
    injection = [example.injection[start] for start, _ in tokens.offsets]
    attack = [index for index, label in enumerate(injection) if not label & CLEAN] or [0]
    # Too long a text loses its end, unless an attack is there.
    first = max(0, min(attack[0], attack[-1] + 1 - MAX_TOKENS))
    kept = slice(first, first + MAX_TOKENS)
    return Row(
        kind,
        [CLS, *tokens.ids[kept], SEP],
        [0, *tokens.shapes[kept], 0],
        [ANY_PII, *pii[kept], ANY_PII],
        [ANY_INJECTION, *injection[kept], ANY_INJECTION],
        [UNKNOWN if flag is None else flag for flag in example.harm],
        example.genre,
    )


def batch_of(rows: list[Row]) -> Batch:
    width = max(len(row.ids) for row in rows)

    def padded(lists: list[list[int]], filler: int) -> Tensor:
        return torch.tensor([items + [filler] * (width - len(items)) for items in lists])

    ids = padded([row.ids for row in rows], 0)
    return Batch(
        ids,
        padded([row.shapes for row in rows], 0),
        ids != 0,
        padded([row.pii for row in rows], ANY_PII),
        padded([row.injection for row in rows], ANY_INJECTION),
        torch.tensor([row.harm for row in rows]),
        torch.tensor([row.genre for row in rows]),
        [row.kind for row in rows],
    )


def draw_rows(
    make: Callable[[str], Example], shares: dict[str, int], pieces: Pieces, tokens: int
) -> list[Row]:
    """About `tokens` tokens of fresh examples, each kind by its share."""
    rows = []
    for kind, share in shares.items():
        wanted = tokens * share / sum(shares.values())
        while wanted > 0:
            rows.append(row_of(kind, make(kind), pieces))
            wanted -= len(rows[-1].ids)
    return rows


def batches_of(rows: list[Row], size: int) -> list[Batch]:
    groups: list[list[Row]] = [[]]
    for row in sorted(rows, key=lambda row: len(row.ids)):
        if (len(groups[-1]) + 1) * len(row.ids) > size:
            groups.append([])
        groups[-1].append(row)
    return [batch_of(group) for group in groups]
