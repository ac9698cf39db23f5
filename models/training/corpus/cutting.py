"""Cuts long examples to the size of a window. Short examples make a token budget go far."""

import re
from random import Random

from labels import NONE, Example, labelled

BREAK = re.compile(r"(?<=[.!?।؟])\s+|\s*\n\s*|(?<=[。！？])\s*")
DENSE = re.compile("[\u3040-\u9fff\uac00-\ud7af]")


def _word_start(text: str, near: int) -> int:
    return text.rfind(" ", max(0, near - 20), near) + 1 or near


def sentence_starts(text: str) -> list[int]:
    return [0, *(m.end() for m in BREAK.finditer(text) if m.end() < len(text))]


def characters_for(text: str, size: int) -> int:
    """How much of this text makes as many tokens as `size` characters of English."""
    sample = text[:600]
    return int(size / (1 + 2 * len(DENSE.findall(sample)) / max(1, len(sample))))


def excerpt(example: Example, rng: Random, size: int, around: int | None = None) -> Example:
    """About `size` characters from a sentence start, holding the offset `around` if given."""
    text = example.text
    size = characters_for(text, size)
    if len(text) <= size:
        return example
    starts = sentence_starts(text)
    if around is None:
        start = rng.choice([s for s in starts if s <= len(text) - size // 2])
    else:
        near = [s for s in starts if around - size * 0.7 <= s <= around]
        start = rng.choice(near) if near else _word_start(text, max(0, around - size // 3))
    if start + size >= len(text):
        return example[start:]
    ends = [s for s in starts if max(start + size // 2, around or 0) < s <= start + size]
    end = ends[-1] if ends else _word_start(text, start + size)
    return example[start:end]


def ragged(example: Example, rng: Random) -> Example:
    """A window begins and ends with a few words of its neighbours, in mid-sentence."""
    if len(example) < 150 or rng.random() < 0.55:
        return example
    reach = characters_for(example.text, 50)
    start = _word_start(example.text, rng.randrange(reach))
    return example[start : _word_start(example.text, len(example) - rng.randrange(reach))]


def wrapped(example: Example, rng: Random) -> Example:
    """With its lines broken at a margin, as in mail or a PDF, so that values break too."""
    width, mark = rng.randint(24, 78), rng.choice(("", "", "> ", "> ", ">> ", "  "))
    breaks, line_start = [], -rng.randrange(width)
    for gap in re.finditer(r"[ \n]", example.text):
        if gap[0] == "\n" or gap.start() - line_start > width:
            line_start = gap.end()
            label = example.pii[gap.start()] | NONE
            breaks.append((*gap.span(), labelled(f"\n{mark}", label)))
    return example.swapped(breaks)
