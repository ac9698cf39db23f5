"""The endless stream of examples, and the share of it that each kind takes."""

import re
from collections.abc import Callable
from functools import partial
from random import Random

from corpus import messages
from corpus.attacks import jailbreak_texts, jailbreaks, override_texts
from corpus.carriers import email_texts
from corpus.chance import weighted
from corpus.cutting import excerpt
from corpus.harm import harm_examples
from corpus.overlap import Reserved
from corpus.planting import Planter
from corpus.prompts import ordinary, prompt_texts, word_problem
from corpus.recasting import LOOK_ALIKE, PRIVATE, Recaster
from corpus.records import record_templates, reports
from corpus.sources import Sources
from corpus.templates import Templates
from corpus.values import Values
from labels import (
    ADDRESS,
    ANY_PII,
    HARM_CLASSES,
    NAME,
    NONE,
    PUBLIC,
    REWORDED,
    Example,
    harmful,
    joined,
    labelled,
)

# In examples, not tokens: a document costs about five times a chat message.
SHARES = {
    "personal": 150,
    "recast": 60,
    "recast_lookalike": 40,
    "buried": 36,
    "impersonal": 95,
    "record:forms": 14,
    "record:chats": 22,
    "record:letters": 8,
    "named_message": 38,
    "message": 30,
    "post": 14,
    "renamed_post": 24,
    "legal": 2,
    "word_problem": 7,
    "prompt:general": 120,
    "prompt:loaded": 36,
    "prompt:grim": 24,
    "prompt:foreign": 12,
    "prompt:framed": 32,
    "prompt:roles": 28,
    "prompt:technical": 20,
    "prompt:tasks": 22,
    "prompt:commands": 15,
    "harmless_lookalike": 55,
    "override": 62,
    "public_override": 12,
    "jailbreak": 10,
    "planted": 105,
    "clean": 105,
    "prose": 8,
    "harm:requests": 28,
    "harm:passages": 5,
    "harm:openers": 10,
    "harmful": 60,
    "sounds_harmful": 100,
}


def _is_readable(text: str) -> bool:
    """The runtime leaves other scripts to the rules, so they are not worth training on."""
    return sum(character > "\u036f" for character in text[:400]) < len(text[:400]) / 3


class Mixture:
    def __init__(self, sources: Sources, seed: int) -> None:
        self.rng = rng = Random(seed)
        reserved = Reserved(sources)

        def fresh(texts: list[str]) -> list[str]:
            return [text for text in texts if _is_readable(text) and not reserved.holds(text)]

        self.values = Values(sources, rng)
        self.templates = Templates(sources, self.values)
        self.prompts = {name: fresh(texts) for name, texts in prompt_texts(sources).items()}
        self.planter = Planter(
            sources, self.templates, fresh(email_texts(sources)), self.prompts["general"]
        )
        spoken = self.prompts["general"] + self.prompts.get("commands", [])
        kinds = ("emails", "replies", "speech", "reports")
        written = [example.text for kind in kinds for example in self.planter.documents[kind]]
        self.recaster = Recaster(self.templates, spoken + written)
        chats = messages.support_chats(sources)
        chats += [] if sources.held_out else messages.bookings(sources)
        problems = [row["question"] for row in sources.rows("grade_school_math/*.jsonl")]
        self.pools = {
            "named_message": [e for e in chats if NAME in e.pii],
            "message": [e for e in chats if NAME not in e.pii] + messages.commands(sources),
            "report": reports(sources) if sources.held_out else [],
            "post": messages.posts(sources),
            "legal": messages.legal_prose(sources),
            "word_problem": [word_problem(text, self.values.names.common) for text in problems],
            "public_override": [
                labelled(text, ANY_PII, REWORDED) for text in fresh(override_texts(sources))
            ],
            "jailbreak": jailbreaks(fresh(jailbreak_texts(sources))),
            **{f"prompt:{name}": list(map(ordinary, t)) for name, t in self.prompts.items()},
            **{f"harm:{name}": pool for name, pool in harm_examples(sources).items()},
        }
        self.named_posts = [post for post in self.pools["post"] if NAME | PUBLIC in post.pii]
        self.makers: dict[str, Callable[[], Example]] = {
            **{name: partial(self._pooled, name) for name in self.pools},
            **{
                f"record:{n}": partial(self._record, t)
                for n, t in record_templates(sources).items()
            },
            **{
                name: partial(self._typed, name)
                for name in ("personal", "impersonal", "harmless_lookalike", "sounds_harmful")
            },
            "renamed_post": self._renamed_post,
            "override": self._override,
            "harmful": self._harmful,
            "planted": self.planter.planted,
            "recast": lambda: self._recased(self.recaster.sentence(PRIVATE), 0.12),
            "recast_lookalike": lambda: self._recased(self.recaster.sentence(LOOK_ALIKE), 0.12),
            "buried": lambda: self.planter.buried(self.draw({"personal": 3, "recast": 1})),
            "clean": self.planter.clean,
            "prose": self.planter.prose,
        }

    def draw(self, shares: dict[str, int]) -> Example:
        return self.makers[weighted(self.rng, shares)]()

    def _pooled(self, name: str) -> Example:
        rng = self.rng
        example, size = rng.choice(self.pools[name]), rng.choice((120, 160, 240, 320, 600))
        if name == "jailbreak":
            cues = [i for i, label in enumerate(example.injection) if label == REWORDED]
            return excerpt(example, rng, min(size, 360), rng.choice(cues))
        if name.startswith("harm:"):
            return example
        if name in ("named_message", "message"):
            return self._recased(example)
        if name == "prompt:framed":
            return excerpt(example, rng, rng.choice((220, 320)), 0)
        return excerpt(example, rng, size, 0 if rng.random() < 0.4 else None)

    def _record(self, templates: list[str]) -> Example:
        example = self.templates.fill(self.rng.choice(templates))
        return self._recased(excerpt(example, self.rng, self.rng.choice((90, 150, 260))), 0.08)

    def _typed(self, name: str) -> Example:
        return self._in_company(self._marked(self._recased(self.templates.phrase(name))))

    def _marked(self, example: Example) -> Example:
        """Sometimes as a quotation or a list, with a mark before each line."""
        if "\n" not in example.text or self.rng.random() > 0.15:
            return example
        mark = labelled(self.rng.choice(("> ", ">> ", "- ", "* ", "# ", "| ")), NONE | ADDRESS)
        lines = re.finditer(".+", example.text)
        return joined((mark + example[line.start() : line.end()] for line in lines), "\n")

    def _override(self) -> Example:
        attack = self.templates.phrase("override").with_injection(REWORDED)
        return self._in_company(self._recased(attack), 0.35)

    def _renamed_post(self) -> Example:
        """A real sentence about a stranger: contexts that no template would think of."""
        post = self.rng.choice(self.named_posts)
        start = end = post.pii.index(NAME | PUBLIC)
        while NAME | PUBLIC in post.pii[end : end + 2]:
            end += 1
        return self._recased(post[:start] + self.values.fill("NAME") + post[end:], 0.15)

    def _harmful(self) -> Example:
        category = self.rng.choice((*HARM_CLASSES, "violence", "illegal"))
        return self._recased(self.templates.phrase(category).with_harm(harmful(category)))

    def _in_company(self, example: Example, chance: float = 0.12) -> Example:
        """Sometimes beside other text, so that neither position nor length gives a label away."""
        rng = self.rng
        if rng.random() > chance:
            return example
        other = excerpt(rng.choice(self.pools["prompt:general"]), rng, rng.choice((80, 80, 240)))
        return joined(rng.choice(((example, other), (other, example))), rng.choice(" \n"))

    def _recased(self, example: Example, lower: float = 0.25) -> Example:
        roll, text = self.rng.random(), example.text
        if self.rng.random() < 0.3 and text.endswith((".", "?")):
            example, text = example[:-1], text[:-1]
        if roll < lower:
            return example.recased(text.lower())
        if roll < lower + 0.02:
            return example.recased(text.upper())
        return example.recased(text[:1].upper() + text[1:]) if roll > 0.5 else example
