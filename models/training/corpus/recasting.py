"""Real sentences with a value or a look-alike put in: contexts that no template would think of."""

import re

from corpus.chance import weighted
from corpus.cutting import BREAK
from corpus.naming import Namer
from corpus.templates import Templates
from labels import PERSON, UNKNOWN_HARM, Example, labelled

PLACE = (
    "home|work|house|office|store|shop|school|hospital|airport|hotel|park|restaurant|bank|library"
    "|station|gym|apartment|building|church|market|party|beach|farm|factory|clinic"
)
ROLE = (
    "author|patient|user|customer|client|student|teacher|doctor|manager|employee|friend|boss|owner"
    "|colleague|candidate|driver|speaker|writer|person|man|woman|child|wife|husband|mother|father"
)
RELATIVE = (
    "friend|wife|husband|son|daughter|boss|colleague|coworker|sister|brother|girlfriend|boyfriend"
    "|manager|client|partner|cousin|neighbou?r|teacher|student|niece|nephew|roommate|kid|doctor"
)
# What gives way in a sentence, and the template that takes its place.
SWAPS = {
    "name": (
        rf"\b(?:[Ss]?[Hh]e|him|[Ss]ome(?:one|body)|(?:[Tt]he|[Mm]y|[Yy]our) (?:{ROLE}))(?= )",
        "{stranger}",
    ),
    "relative": (rf"(?i)(?<=\bmy )(?:{RELATIVE})\b(?= [a-z])", "{stranger}"),
    "owner": (r"\b[Hh]is(?= [a-z])", "{stranger}'s"),
    "address": (
        rf"(?:(?<=\bat )|(?<=\bto )|(?<=\bfrom )|(?<=\bnear ))(?:the|my|a) (?:{PLACE})\b"
        r"|(?<=\bat )(?:home|work|school)\b",
        "{{ADDRESS}|{whereabouts}|{whereabouts}}",
    ),
    "phone": (
        r"(?:(?<=\bcall )|(?<=\btext )|(?<=\bdial )|(?<=\bcontact ))(?:me|us|them|you|my \w+)\b",
        "{PHONE}",
    ),
    "public": (r"\b(?:[Ss]?[Hh]e|him|[Tt]he author)\b(?= )", "{famous}"),
    "thing": (
        r"\b(?:It|This|They)\b(?= (?:is|was|are|has|have|can|will|does|[a-z]+[a-z]s) )"
        r"|(?:(?<=\buse )|(?<=\busing )|(?<=\bwith ))(?:it|them)\b",
        "{{tool}|{tool}|{firm}|{BRAND}|{thing}|{place}|{odd}|{odd}}",
    ),
    "employer": (
        r"(?:(?<=\bat )|(?<=\bto )|(?<=\bfrom )|(?<=\bfor )|(?<=\bwith ))(?:(?:the|my|our|a) "
        r"(?:company|hospital|school|university|college|clinic|firm|bank|office|client)|work)\b",
        "{organisation}",
    ),
    "town": (
        r"(?:(?<=\bin )|(?<=\bto )|(?<=\bfrom ))(?:the|my|our|a|another|this) "
        r"(?:city|town|hometown|area|village|neighbou?rhood)\b",
        "{{CITY}|{CITY}|{district}}",
    ),
    "entity": (r"(?<=[a-z:,] )[A-Z][a-z]{3,}\b(?! [A-Z])", "{odd}"),
}
PRIVATE = {"name": 10, "relative": 5, "owner": 2, "address": 6, "phone": 1}
PRIVATE |= {"employer": 3, "town": 1}
LOOK_ALIKE = {"public": 1, "thing": 2, "entity": 5}
# In a story or a sum, a name is nobody's.
FICTION = re.compile(r"(?i)stor[yi]|character|novel|scene|role|how m(?:any|uch)|\d")


class Recaster:
    def __init__(self, templates: Templates, namer: Namer, texts: list[str]) -> None:
        self.templates, self.namer = templates, namer
        sentences = {part for text in texts for part in BREAK.split(text)}
        plain = sorted(s for s in sentences if 20 < len(s) < 190 and not FICTION.search(s))
        self.matches = {
            kind: list(filter(None, map(re.compile(pattern).search, plain)))
            for kind, (pattern, _) in SWAPS.items()
        }
        things = set(namer.things())
        self.matches["entity"] = [match for match in self.matches["entity"] if match[0] in things]

    def renamed(self, example: Example, label: int, language: str) -> Example:
        """The same sentence about someone else, so that the context teaches and not the name."""
        spans = example.spans(label)
        if not spans:
            return example
        start, end = self.templates.rng.choice(spans)
        whole = " " in example.text[start:end] or self.templates.rng.random() < 0.5
        name = self.templates.fill("{NAME}" if whole else "{{FIRST}|{LAST}}", language).text
        name = name.lower() if example.text.islower() else name
        return example[:start] + labelled(name, label) + example[end:]

    def all_renamed(self, example: Example, label: int, language: str) -> Example:
        def other(start: int, end: int) -> Example:
            slot = "{NAME}" if " " in example.text[start:end] else "{{FIRST}|{LAST}}"
            return labelled(self.templates.fill(slot, language).text, label)

        return example.swapped((s, e, other(s, e)) for s, e in example.spans(label))

    def unchanged(self) -> Example:
        """The same slots with their own words, or the slot alone would make a person."""
        rng = self.templates.rng
        match = rng.choice(self.matches[weighted(rng, PRIVATE)] or self.matches["name"])
        return self.namer.named(match.string, PERSON).with_harm(UNKNOWN_HARM)

    def sentence(self, kinds: dict[str, int]) -> Example:
        rng = self.templates.rng
        kind = weighted(rng, {kind: share for kind, share in kinds.items() if self.matches[kind]})
        match = rng.choice(self.matches[kind])
        value = self.templates.fill(SWAPS[kind][1])
        host = self.namer.named(match.string, PERSON)
        if kind == "relative":
            value = host[match.start() : match.end()] + " " + value
        return (host[: match.start()] + value + host[match.end() :]).with_harm(UNKNOWN_HARM)
