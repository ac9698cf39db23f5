"""Expands templates: {a|b} is a choice, {list} a line of phrases/*.txt, {SLOT} a fresh value.

[[health: words]] marks a sensitive fact of that kind.
"""

import re
from pathlib import Path

from corpus.sources import Sources
from corpus.values import Values
from labels import (
    ADDRESS,
    BELIEF,
    BIRTH,
    CRIMINAL,
    HEALTH,
    MONEY,
    NAME,
    NOBODY,
    NONE,
    ORGANISATION,
    PLACE,
    PUBLIC,
    SEXUALITY,
    Example,
    labelled,
)

PHRASES = Path(__file__).parent.parent / "phrases"
CHOICE = re.compile(r"\{((?:[^{}]|\{\w+\})*\|(?:[^{}]|\{\w+\})*)\}")
SLOT = re.compile(r"\{(\w+)\}")
# Lists whose lines are one value each, whatever they are built from.
WHOLE_LABELS = {"famous": PUBLIC, "cited": PUBLIC, "ADDRESS": ADDRESS, "BIRTH": BIRTH}
WHOLE_LABELS |= dict.fromkeys(("NAME", "FIRST", "LAST", "inverted", "declined"), NAME)
WHOLE_LABELS |= {"range_name": NONE, "wordlike": NAME, "famous_road": NOBODY}
WHOLE_LABELS |= dict.fromkeys(("address_in_parts", "road", "whereabouts"), ADDRESS)
WHOLE_LABELS |= {"renowned": NAME, "assistant": PUBLIC, "organisation": ORGANISATION}
WHOLE_LABELS |= {"district": PLACE, "place": NONE | PLACE, "entity": NOBODY}
WHOLE_LABELS |= dict.fromkeys(("firm", "chain", "software", "shop"), NONE | ORGANISATION)
FACT = re.compile(r"\[\[(\w+): (.*?)\]\]")
FACTS = {"health": HEALTH, "money": MONEY, "sexuality": SEXUALITY, "belief": BELIEF}
FACTS |= {"criminal": CRIMINAL}
PLACES = ("CITY", "POSTCODE", "COUNTRY", "STATE")


class Templates:
    def __init__(self, sources: Sources, values: Values, known: dict[str, list[str]]) -> None:
        self.values, self.rng = values, values.rng
        self.lists: dict[str, list[str]] = {}
        # phrases/languages/de.txt holds the German lists, which are named "de:…".
        for path in sorted(PHRASES.rglob("*.txt")):
            prefix = "" if path.parent == PHRASES else f"{path.stem}:"
            for section in re.split(r"^== ", path.read_text("utf-8"), flags=re.MULTILINE)[1:]:
                heading, *lines = (line for line in section.split("\n") if line)
                name, _, kind = heading.partition(" ")
                if kind == "words":
                    lines = [word for line in lines for word in line.split("; ")]
                elif kind == "split":
                    lines = sources.side(lines) or lines
                lines = [line.replace("\\n", "\n").replace("\\t", "\t") for line in lines]
                self.lists[prefix + name] = self.lists.get(prefix + name, []) + lines
        for name, lines in known.items():
            # A short written list keeps a third of the draws beside a long public one.
            written = self.lists.get(name, [])
            self.lists[name] = lines + written * (len(lines) // max(1, 2 * len(written)) or 1)
        self.languages = sorted({name[:2] for name in self.lists if ":" in name})

    def phrase(self, name: str, language: str = "en") -> Example:
        lines = self.lists.get(f"{language}:{name}") or self.lists[name]
        return self.fill(self.rng.choice(lines), language)

    def fill(self, template: str, language: str = "en") -> Example:
        while choice := CHOICE.search(template):
            picked = self.rng.choice(choice[1].split("|"))
            template = template[: choice.start()] + picked + template[choice.end() :]
        first, *rest = FACT.split(template)
        example = self._filled(first, language)
        for kind, inside, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            fact = self._filled(inside, language)
            example += fact.with_fact(0, len(fact), FACTS[kind]) + self._filled(after, language)
        return example

    def _filled(self, template: str, language: str) -> Example:
        first, *rest = SLOT.split(template)
        example = labelled(first)
        for slot, after in zip(rest[::2], rest[1::2], strict=True):
            example = self._with_slot(example, slot, language)
            example = example + after if after else example
        return example

    def _with_slot(self, before: Example, slot: str, language: str) -> Example:
        listed = slot in self.lists or f"{language}:{slot}" in self.lists
        if listed and slot in WHOLE_LABELS:
            return before + labelled(self.phrase(slot, language).text, WHOLE_LABELS[slot])
        if listed:
            return before + self.phrase(slot, language)
        if slot not in self.values.slots:
            return before + f"{{{slot}}}"
        value, stem = self.values.fill(slot, language), len(before.text.rstrip(" ,\n"))
        if slot not in PLACES:
            return before + value
        if stem and before.pii[stem - 1] == ADDRESS:
            return (before + value).with_pii(stem, len(before) + len(value), ADDRESS)
        return before + (labelled(value.text, NONE | ADDRESS) if slot == "POSTCODE" else value)
