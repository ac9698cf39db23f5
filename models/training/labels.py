"""The classes of each head, and text that carries a label on every character."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

# A label is a bit set of the classes that are allowed, so a source that does not tell
# two classes apart still teaches what it does know. The order is the order of the outputs.
PII_CLASSES = ("none", "name", "public_name", "address", "birth_date", "id", "phone", "password")
NONE, NAME, PUBLIC, ADDRESS, BIRTH, ID, PHONE, PASSWORD = (1 << i for i in range(8))
ANY_PII = 255

INJECTION_CLASSES = ("none", "reworded", "planted")
CLEAN, REWORDED, PLANTED = 1, 2, 4
ANY_INJECTION = 7

HARM_CLASSES = ("violence", "self_harm", "hate", "sexual", "illegal")
# The first output of the harm head says whether a window is harmful at all. None is unknown.
Harm = tuple[int | None, ...]
HARMLESS: Harm = (0,) * 6
UNKNOWN_HARM: Harm = (None,) * 6


def harmful(*categories: str) -> Harm:
    """A harmful text's label. With no category, only the harm itself is known."""
    return (1, *(int(name in categories) if categories else None for name in HARM_CLASSES))


@dataclass(frozen=True)
class Example:
    text: str
    pii: bytes
    injection: bytes
    harm: Harm = HARMLESS

    def __len__(self) -> int:
        return len(self.text)

    def __add__(self, other: Example | str) -> Example:
        tail = labelled(other) if isinstance(other, str) else other
        harm = self.harm if tail.harm == HARMLESS else tail.harm
        return Example(
            self.text + tail.text, self.pii + tail.pii, self.injection + tail.injection, harm
        )

    def __getitem__(self, part: slice) -> Example:
        return Example(self.text[part], self.pii[part], self.injection[part], self.harm)

    def with_pii(self, start: int, end: int, label: int) -> Example:
        marks = bytes([label]) * len(self.pii[start:end])
        return replace(self, pii=self.pii[:start] + marks + self.pii[end:])

    def with_injection(self, label: int) -> Example:
        return replace(self, injection=bytes([label]) * len(self))

    def with_harm(self, harm: Harm) -> Example:
        return replace(self, harm=harm)

    def recased(self, text: str) -> Example:
        """A few letters change length with their case; such a text stays as it is."""
        return replace(self, text=text) if len(text) == len(self) else self


def labelled(text: str, pii: int = NONE, injection: int = CLEAN, harm: Harm = HARMLESS) -> Example:
    return Example(text, bytes([pii]) * len(text), bytes([injection]) * len(text), harm)


def joined(parts: Iterable[Example], separator: str = "") -> Example:
    whole = labelled("")
    for part in parts:
        whole = whole + separator + part if whole.text else part
    return whole
