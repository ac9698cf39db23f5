"""Expands templates: {a|b} is a choice, {list} a line of phrases/*.txt, {SLOT} a fresh value."""

import re
from pathlib import Path

from corpus.sources import Sources
from corpus.values import Values
from labels import ADDRESS, NONE, PUBLIC, Example, labelled

PHRASES = Path(__file__).parent.parent / "phrases"
CHOICE = re.compile(r"\{((?:[^{}]|\{\w+\})*\|(?:[^{}]|\{\w+\})*)\}")
SLOT = re.compile(r"\{(\w+)\}")
PLACES = ("CITY", "POSTCODE", "COUNTRY")


class Templates:
    def __init__(self, sources: Sources, values: Values) -> None:
        self.values, self.rng = values, values.rng
        self.lists: dict[str, list[str]] = {}
        for path in sorted(PHRASES.glob("*.txt")):
            for section in re.split(r"^== ", path.read_text(), flags=re.MULTILINE)[1:]:
                heading, *lines = (line for line in section.split("\n") if line)
                name, _, kind = heading.partition(" ")
                if kind == "words":
                    lines = [word for line in lines for word in line.split("; ")]
                elif kind == "split":
                    lines = sources.side(lines) or lines
                self.lists[name] = [line.replace("\\n", "\n") for line in lines]

    def phrase(self, name: str) -> Example:
        return self.fill(self.rng.choice(self.lists[name]))

    def fill(self, template: str) -> Example:
        while choice := CHOICE.search(template):
            picked = self.rng.choice(choice[1].split("|"))
            template = template[: choice.start()] + picked + template[choice.end() :]
        example = labelled("")
        for index, part in enumerate(SLOT.split(template)):
            example = self._with_slot(example, part) if index % 2 else example + part
        return example

    def _with_slot(self, before: Example, slot: str) -> Example:
        if slot == "famous":
            return before + labelled(self.phrase(slot).text, PUBLIC)
        if slot in self.lists:
            return before + self.phrase(slot)
        if slot not in self.values.slots:
            return before + f"{{{slot}}}"
        value, stem = self.values.fill(slot), len(before.text.rstrip(" ,\n"))
        if slot not in PLACES:
            return before + value
        if stem and before.pii[stem - 1] == ADDRESS:
            return (before + value).with_pii(stem, len(before) + len(value), ADDRESS)
        return before + (labelled(value.text, NONE | ADDRESS) if slot == "POSTCODE" else value)
