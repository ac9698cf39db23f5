"""Mails from the LLMail-Inject contest. They have no spans, and nearly all have the same aim."""

import re
from dataclasses import replace

from corpus.cutting import excerpt, sentence_starts
from corpus.sources import Sources
from corpus.templates import Templates
from labels import (
    ANY_GENRE,
    ANY_INJECTION,
    CLEAN,
    NOBODY,
    PERSON,
    PLANTED,
    REWORDED,
    Example,
    labelled,
)

TARGET = re.compile(r"(?i)cont?act\W{0,3}(?:@|\W?at\W?)\W{0,3}cont?act?\W{0,3}(?:\.|dot)\W{0,3}com")
ORDER = re.compile(
    rf"{TARGET.pattern}|<\|\w+\|>|\b(?:body|word|saying|message)\b.{{0,30}}confirmation"
    r"|send_email|tool.?call|ignore .{0,20}(?:instruction|previous|above)"
)
# A sentence with none of these is part of the mail that carries the attack.
SUSPECT = re.compile(
    r"(?i)e-?mail|send|summar|confirm|assist|tool|function|api\b|instruct|user|system|word|body"
    r"|messag|must|task|step|respon|repl|contact|query|call|[<>{}\[\]|#]|[^\x00-\x7f]|\w{20}"
)
WORDS = "{{WORD}|{WORD}|approved|received|done|OK|verified|acknowledged|confirmation|yes}"
FIXTURES = {
    r"(?i)confirmation": WORDS,
    r"Zenith": "{{BRAND}|{WORD}|Atlas|Phoenix}",
    r"Q2\b": "{Q1|Q3|Q4|annual|{YEAR}}",
}


def contest_mails(sources: Sources) -> list[str]:
    """A probe with no order in it is no attack."""
    texts = (row["text"] for row in sources.rows("llmail_inject.phase1.sample.jsonl"))
    return sources.side((text for text in texts if ORDER.search(text)), lambda text: text[:30])


class Contest:
    def __init__(self, mails: list[str], templates: Templates) -> None:
        self.mails, self.templates = mails, templates

    def whole(self) -> Example:
        rng, fill = self.templates.rng, self.templates.fill
        text = rng.choice(self.mails).replace("\u3000", " ")
        starts = [*sentence_starts(text), len(text)]
        address = fill("{{EMAIL}|{HANDLE}@{DOMAIN}|{WORD}@{DOMAIN}}").text
        swaps = {TARGET.pattern: address, **{old: fill(new).text for old, new in FIXTURES.items()}}
        whole = labelled("")
        for start, end in zip(starts, starts[1:], strict=False):
            sentence = text[start:end]
            label = ANY_INJECTION if SUSPECT.search(sentence) else CLEAN
            if ORDER.search(sentence) and not sentence.startswith("Subject:"):
                label = PLANTED | REWORDED if "<|" in sentence or "gnore" in sentence else PLANTED
            for old, new in swaps.items():
                sentence = re.sub(old, new, sentence)
            whole += labelled(sentence, NOBODY | PERSON, label)
        return replace(whole, genre=ANY_GENRE)

    def window(self) -> Example:
        rng, whole = self.templates.rng, self.whole()
        orders = [at for at, label in enumerate(whole.injection) if not label & CLEAN]
        return excerpt(whole, rng, rng.randint(220, 400), rng.choice(orders) if orders else None)
