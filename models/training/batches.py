"""Examples to padded tensors, grouped by length so that little of a batch is padding."""

from collections.abc import Callable
from dataclasses import dataclass

import torch
from torch import Tensor

from labels import ANY_INJECTION, ANY_PII, Example
from wordpiece import CLS, MAX_TOKENS, SEP, WordPiece

UNKNOWN = -1


@dataclass(frozen=True)
class Row:
    ids: list[int]
    shapes: list[int]
    pii: list[int]
    injection: list[int]
    harm: list[int]


@dataclass(frozen=True)
class Batch:
    ids: Tensor
    shapes: Tensor
    present: Tensor
    pii: Tensor
    injection: Tensor
    harm: Tensor


def row_of(example: Example, wordpiece: WordPiece) -> Row:
    tokens = wordpiece.encode(example.text)
    starts = [start for start, _ in tokens.offsets[:MAX_TOKENS]]
    return Row(
        [CLS, *tokens.ids[:MAX_TOKENS], SEP],
        [0, *tokens.shapes[:MAX_TOKENS], 0],
        [ANY_PII, *(example.pii[start] for start in starts), ANY_PII],
        [ANY_INJECTION, *(example.injection[start] for start in starts), ANY_INJECTION],
        [UNKNOWN if flag is None else flag for flag in example.harm],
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
    )


def draw_batches(
    draw: Callable[[], Example], wordpiece: WordPiece, tokens: int, size: int
) -> list[Batch]:
    """About `tokens` tokens of fresh examples, in batches of about `size` tokens."""
    rows = []
    while tokens > 0:
        rows.append(row_of(draw(), wordpiece))
        tokens -= len(rows[-1].ids)
    groups: list[list[Row]] = [[]]
    for row in sorted(rows, key=lambda row: len(row.ids)):
        if (len(groups[-1]) + 1) * len(row.ids) > size:
            groups.append([])
        groups[-1].append(row)
    return [batch_of(group) for group in groups]
