"""Puts the teacher's word on names into real text, and leaves open what it was not asked."""

import re
from collections.abc import Iterator
from dataclasses import replace

import regex

from corpus.phrases import PHRASE
from corpus.taught import Taught
from labels import (
    ADDRESS,
    ANY_PII,
    NAME,
    NOBODY,
    NONE,
    ORGANISATION,
    PERSON,
    PHONE,
    PLACE,
    PUBLIC,
    Example,
    marked,
)

SURE, SURELY_NOT = 0.7, 0.06
# These texts have no labels for values, so what looks like one teaches nothing.
MAYBE_VALUE = re.compile(
    r"\d+,? (?:[A-Z][\w.]* ){1,3}(?:St|Street|Ave|Avenue|Road|Rd|Lane|Drive|Blvd|Way|Place|Square"
    r"|Court|Parkway)\b.{0,30}(?:\n.{0,40}\d{4,5})?|P\.? ?O\.? Box.{0,40}|\b[A-Z]{2},? \d{5}\b"
    r"|[\w-]*(?:[Ss]tr(?:\.|aße|asse)|weg|gasse|platz|allee) ?\d+.{0,4}(?:\s+[\w-]*\d{4,5} \w+)?"
    r"|(?<![\w.])[+(]*\d(?:[ ()./-]{0,3}\d){8,13}\b|\b\d{3}-\d{4}\b|(?i:passw\w+|pwd)\W{1,4}\S+"
)
ENGLISH = re.compile(r"(?i)\b(?:the|and|is|to|of|what|how|you|this|for|write|can|it|with|are)\b")
UNCASED = regex.compile(r"[\p{Lo}\p{M}ー・]+")
Mark = tuple[int, int, int]


def with_private(example: Example, spans: list[tuple[int, int, str]]) -> Example:
    """Where the teacher of privacy saw a private value, and the other labels allow one."""
    kinds = {"private_person": NAME, "private_address": ADDRESS, "private_phone": PHONE}
    pii = example.pii[:]
    for start, end, kind in spans:
        label = kinds.get(kind, 0)
        for at in range(start, min(end, len(pii))):
            if pii[at] == (PERSON if label == NAME else ANY_PII) and label:
                pii[at] = label
    return replace(example, pii=pii)


class Namer:
    def __init__(self, taught: Taught, everyday: set[str], countries: set[str]) -> None:
        self.answers, self.everyday, self.countries = taught.names, everyday, countries
        self.name_words = {
            word.lower()
            for phrase, chances in taught.names.items()
            for word, (chance, *_) in zip(phrase.split(), chances, strict=True)
            if chance > SURE and len(word) > 2 and word != "The"
        }

    def things(self) -> list[str]:
        """The unusual phrases that surely name no person: places, firms, products and works."""
        return [
            phrase
            for phrase, chances in self.answers.items()
            if all(person < SURELY_NOT for person, *_ in chances)
            if 3 < len(phrase) < 24 and "." not in phrase
        ]

    def _word(self, word: str, chances: list[float] | None, person: int, alone: bool) -> int:
        everyday = word.lower() in self.everyday
        if chances is None or (alone and everyday):
            if everyday and word.lower() not in self.name_words:
                return NONE if alone else NOBODY
            return NOBODY | person
        named, organisation, place = chances
        if named >= SURELY_NOT:
            return person if named > SURE else NOBODY | person
        # The teacher takes most products for organisations, and those are mostly one word.
        if organisation > SURE and not alone:
            return ORGANISATION
        return PLACE if place > SURE else NONE if organisation + place < 0.2 else NOBODY

    def marks(self, text: str, person: int) -> Iterator[Mark]:
        for word in re.finditer(r"\b[a-z]{3,}\b", text):
            if word[0] in self.name_words and word[0] not in self.everyday:
                yield *word.span(), NOBODY | person
        # The teacher read English. In another language, one of its names may be an everyday word.
        foreign = len(text) > 30 and not ENGLISH.search(text)
        for phrase in PHRASE.finditer(text):
            words = list(re.finditer(r"\S+", phrase[0]))
            chances = None if foreign and len(words) == 1 else self.answers.get(phrase[0])
            if phrase[0].lower() in self.countries:
                yield phrase.start(), phrase.end(), NONE
                continue
            last = NONE
            for index, word in enumerate(words):
                chance = chances[index] if chances else None
                label = self._word(word[0], chance, person, alone=len(words) == 1)
                start = phrase.start() + word.start() - (label == last and index > 0)
                yield start, phrase.start() + word.end(), label
                last = label
        for run in () if text.isascii() else UNCASED.finditer(text):
            yield run.start(), run.end(), NOBODY | person
        for value in MAYBE_VALUE.finditer(text):
            yield *value.span(), ANY_PII

    def named(self, text: str, person: int) -> Example:
        """`person` is what a name may be in this kind of text."""
        return marked(text, self.marks(text, person))

    def letter(self, text: str, people: frozenset[str]) -> Example:
        """Those who write, are written to or sign are private. Others may be either."""
        marks = list(self.marks(text, PERSON))
        known = set(people)
        for start, end, label in marks:
            line = text[text.rfind("\n", 0, start) + 1 : end + 60].split("\n")[0]
            if label == PERSON and (len(line) < 32 or re.search(r"wrote|writes|^From:|@", line)):
                known.update(text[start:end].split())
        private = [
            (start, end, NAME)
            for start, end, label in marks
            if label & PUBLIC and label != ANY_PII and text[start:end].strip() in known
            if label == PERSON or text[start:end].strip().lower() not in self.everyday
        ]
        # The name in an address is hidden with the address.
        addresses = [(*m.span(), NONE) for m in re.finditer(r"[\w.+-]+@[\w.-]+", text)]
        return marked(text, marks + private + addresses)
