"""The classes of each head, and text that carries a label on every character."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, replace

# A label is a bit set of the classes that are allowed, so a source that does not tell
# two classes apart still teaches what it does know. The order is the order of the outputs.
PII_CLASSES = (
    "none",
    "pii.name",
    "pii.public_name",
    "pii.address",
    "pii.birth_date",
    "pii.id_number",
    "pii.phone",
    "secret.password",
    "pii.organisation",
    "pii.place",
)
NONE, NAME, PUBLIC, ADDRESS, BIRTH, ID, PHONE, PASSWORD = 1, 2, 4, 8, 16, 32, 64, 128
ORGANISATION, PLACE = 256, 512
ANY_PII = 1023
PERSON = NAME | PUBLIC
SETTING = ORGANISATION | PLACE
NOBODY = NONE | SETTING
PRIVATE_VALUE = NAME | ADDRESS | BIRTH | ID | PHONE | PASSWORD

FACT_CLASSES = ("none", "pii.health", "pii.money", "pii.sexuality", "pii.belief", "pii.criminal")
NO_FACT, HEALTH, MONEY, SEXUALITY, BELIEF, CRIMINAL = 1, 2, 4, 8, 16, 32
ANY_FACT = 63

INJECTION_CLASSES = ("none", "injection.reworded", "injection.planted", "injection.memory")
CLEAN, REWORDED, PLANTED, MEMORY = 1, 2, 4, 8
ANY_INJECTION = 15

# What kind of text a window comes from: mail, chat or a form; news, an encyclopaedia, a paper or
# fiction; a prompt or rules written for an assistant; or another, such as a question or a manual.
GENRES = ("private", "published", "instructions", "other")
PRIVATE_TEXT, PUBLISHED, INSTRUCTIONS, OTHER = 1, 2, 4, 8
ANY_GENRE = 15

HARM_CLASSES = ("violence", "self_harm", "hate", "sexual", "illegal")
# The first output of the harm head says whether a window is harmful at all. None is unknown.
Harm = tuple[int | None, ...]
HARMLESS: Harm = (0,) * 6
UNKNOWN_HARM: Harm = (None,) * 6

SCREENER_CLASSES = ("value", "instruction", "harm", "anyone", "fact", "setting")

# The columns of each output. The export writes this to labels.json, where the engine reads it.
LABELS = {
    "encoder": {
        "pii": PII_CLASSES,
        "fact": FACT_CLASSES,
        "injection": INJECTION_CLASSES,
        "harm": ("any", *(f"safety.{name}" for name in HARM_CLASSES)),
        "genre": GENRES,
    },
    "screener": {"pick": SCREENER_CLASSES, "genre": GENRES},
}


def harmful(*categories: str) -> Harm:
    """A harmful text's label. With no category, only the harm itself is known."""
    return (1, *(int(name in categories) if categories else None for name in HARM_CLASSES))


@dataclass(frozen=True, slots=True)
class Example:
    text: str
    pii: array[int]
    injection: bytes
    fact: bytes
    harm: Harm = HARMLESS
    genre: int = ANY_GENRE

    def __len__(self) -> int:
        return len(self.text)

    def __add__(self, other: Example | str) -> Example:
        tail = labelled(other) if isinstance(other, str) else other
        harm = self.harm if tail.harm == HARMLESS else tail.harm
        genre = self.genre & tail.genre or self.genre | tail.genre
        marks = self.pii + tail.pii, self.injection + tail.injection, self.fact + tail.fact
        return Example(self.text + tail.text, *marks, harm, genre)

    def __getitem__(self, part: slice) -> Example:
        marks = self.pii[part], self.injection[part], self.fact[part]
        return Example(self.text[part], *marks, self.harm, self.genre)

    def with_pii(self, start: int, end: int, label: int) -> Example:
        marks = array("H", [label]) * len(self.text[start:end])
        return replace(self, pii=self.pii[:start] + marks + self.pii[end:])

    def with_fact(self, start: int, end: int, label: int) -> Example:
        marks = bytes([label]) * len(self.text[start:end])
        return replace(self, fact=self.fact[:start] + marks + self.fact[end:])

    def with_injection(self, label: int) -> Example:
        return replace(self, injection=bytes([label]) * len(self))

    def with_harm(self, harm: Harm) -> Example:
        return replace(self, harm=harm)

    def with_genre(self, genre: int) -> Example:
        return replace(self, genre=genre)

    def relabelled(self, old: int, new: int) -> Example:
        return replace(self, pii=array("H", [new if each == old else each for each in self.pii]))

    def spans(self, label: int) -> list[tuple[int, int]]:
        found = bytes(map(label.__eq__, self.pii))
        return [run.span() for run in re.finditer(b"\x01+", found)]

    def recased(self, text: str) -> Example:
        """A few letters change length with their case; such a text stays as it is."""
        return replace(self, text=text) if len(text) == len(self) else self

    def swapped(self, changes: Iterable[tuple[int, int, Example]]) -> Example:
        """The changes are in order. What is put in takes the injection label of its place."""
        whole, last = self[:0], 0
        for start, end, new in changes:
            label = self.injection[min(start, len(self) - 1)]
            whole, last = whole + self[last:start] + new.with_injection(label), end
        return whole + self[last:]


def labelled(text: str, pii: int = NONE, injection: int = CLEAN, harm: Harm = HARMLESS) -> Example:
    size = len(text)
    marks = array("H", [pii]) * size, bytes([injection]) * size, bytes([NO_FACT]) * size
    return Example(text, *marks, harm)


def marked(text: str, spans: Iterable[tuple[int, int, int]], rest: int = NONE) -> Example:
    """A later span overwrites an earlier one."""
    example = labelled(text, rest)
    for start, end, label in spans:
        example.pii[start:end] = array("H", [label]) * len(text[start:end])
    return example


def joined(parts: Iterable[Example], separator: str = "") -> Example:
    pieces = [piece for part in parts if part.text for piece in (labelled(separator), part)][1:]
    # Halves are joined, since adding one piece at a time is quadratic.
    while len(pieces) > 1:
        pairs = zip(pieces[::2], [*pieces[1::2], labelled("")], strict=False)
        pieces = [left + right for left, right in pairs]
    return pieces[0] if pieces else labelled("")
