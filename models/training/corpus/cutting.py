"""Cuts long examples to the size of a window. Short examples make a token budget go far."""

import re
from random import Random

from labels import Example

BREAK = re.compile(r"(?<=[.!?])\s+|\s*\n\s*")


def sentence_starts(text: str) -> list[int]:
    return [0, *(m.end() for m in BREAK.finditer(text) if m.end() < len(text))]


def excerpt(example: Example, rng: Random, size: int, around: int | None = None) -> Example:
    """About `size` characters from a sentence start, holding the offset `around` if given."""
    text = example.text
    if len(text) <= size:
        return example
    starts = sentence_starts(text)
    if around is None:
        start = rng.choice([s for s in starts if s <= len(text) - size // 2])
    else:
        near = [s for s in starts if around - size * 0.7 <= s <= around]
        start = rng.choice(near) if near else text.rfind(" ", 0, max(0, around - size // 3)) + 1
    if start + size >= len(text):
        return example[start:]
    ends = [s for s in starts if max(start + size // 2, around or 0) < s <= start + size]
    end = ends[-1] if ends else text.rfind(" ", start, start + size)
    return example[start : end if end > start else start + size]
