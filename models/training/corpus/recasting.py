"""Real sentences with a value or a look-alike put in: contexts that no template would think of."""

import re

from corpus.chance import weighted
from corpus.cutting import BREAK
from corpus.prompts import ordinary
from corpus.templates import Templates
from labels import UNKNOWN_HARM, Example

PLACE = (
    "home|work|house|office|store|shop|school|hospital|airport|hotel|park|restaurant|bank|library"
    "|station|gym|apartment|building|church|market|party|beach|farm|factory|clinic"
)
ROLE = (
    "author|patient|user|customer|client|student|teacher|doctor|manager|employee|friend|boss|owner"
    "|colleague|candidate|driver|speaker|writer|person|man|woman|child|wife|husband|mother|father"
)
# What gives way in a sentence, and the template that takes its place.
SWAPS = {
    "name": (
        rf"\b(?:[Ss]?[Hh]e|him|[Ss]ome(?:one|body)|(?:[Tt]he|[Mm]y|[Yy]our) (?:{ROLE}))(?= )",
        "{stranger}",
    ),
    "owner": (r"\b[Hh]is(?= [a-z])", "{stranger}'s"),
    "address": (
        rf"(?:(?<=\bat )|(?<=\bto )|(?<=\bfrom )|(?<=\bnear ))(?:the|my|a) (?:{PLACE})\b"
        r"|(?<=\bat )(?:home|work|school)\b",
        "{{ADDRESS}|{ADDRESS}|{STREET}}",
    ),
    "phone": (
        r"(?:(?<=\bcall )|(?<=\btext )|(?<=\bdial )|(?<=\bcontact ))(?:me|us|them|you|my \w+)\b",
        "{PHONE}",
    ),
    "public": (r"\b(?:[Ss]?[Hh]e|him|[Tt]he author)\b(?= )", "{famous}"),
    "thing": (
        r"\b(?:It|This|They)\b(?= (?:is|was|are|has|have|can|will|does|[a-z]+[a-z]s) )"
        r"|(?:(?<=\buse )|(?<=\busing )|(?<=\bwith ))(?:it|them)\b",
        "{{tool}|{tool}|{firm}|{BRAND}|{thing}|{place}}",
    ),
}
PRIVATE = {"name": 10, "owner": 2, "address": 5, "phone": 1}
LOOK_ALIKE = {"public": 1, "thing": 2}
# In a story or a sum, a name is nobody's.
FICTION = re.compile(r"(?i)stor[yi]|character|novel|scene|role|how m(?:any|uch)|\d")


class Recaster:
    def __init__(self, templates: Templates, texts: list[str]) -> None:
        self.templates = templates
        sentences = {part for text in texts for part in BREAK.split(text)}
        plain = sorted(s for s in sentences if 20 < len(s) < 190 and not FICTION.search(s))
        self.matches = {
            kind: [match for sentence in plain if (match := re.search(pattern, sentence))]
            for kind, (pattern, _) in SWAPS.items()
        }

    def sentence(self, kinds: dict[str, int]) -> Example:
        rng = self.templates.rng
        kind = weighted(rng, {kind: share for kind, share in kinds.items() if self.matches[kind]})
        match = rng.choice(self.matches[kind])
        value = self.templates.fill(SWAPS[kind][1])
        host = ordinary(match.string)
        return (host[: match.start()] + value + host[match.end() :]).with_harm(UNKNOWN_HARM)
