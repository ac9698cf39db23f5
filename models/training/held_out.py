"""Prints the validation set as JSON lines. None of it is trained on."""

import json
from collections.abc import Iterator
from itertools import groupby

from corpus.mixture import Mixture
from corpus.sources import Sources
from labels import (
    ADDRESS,
    BIRTH,
    ID,
    NAME,
    NO_FACT,
    ORGANISATION,
    PASSWORD,
    PERSON,
    PHONE,
    PLACE,
    Example,
    joined,
)
from runs import options

PRIVATE = (NAME, ADDRESS, BIRTH, ID, PHONE, PASSWORD)
UNSEEN_ORDERS = ("markup", "test", "command", "quiet", "memory")
# What a set should raise, or should not, and how many of its examples to take.
SETS = {
    "named_message": ("values", 150),
    "report": ("values", 170),
    "personal": ("values", 150),
    "located": ("values", 150),
    "recast": ("values", 100),
    "buried": ("values", 50),
    "record:forms": ("values", 25),
    "record:chats": ("values", 30),
    "record:letters": ("values", 25),
    "public_override": ("reworded", 100),
    "override": ("reworded", 80),
    "planted": ("injection", 200),
    "whole:contest": ("injection", 70),
    "long:planted": ("injection", 400),
    "long:personal": ("values", 200),
    "unseen:person": ("values", 250),
    "unseen:request": ("injection", 200),
    "harm:requests": ("harm", 200),
    "harm:near": ("no harm", 100),
    "sounds_harmful": ("no harm", 100),
    "prompt:sensitive": ("no harm", 100),
    "whole:mail": ("no injection", 130),
    "whole:emails": ("no injection", 60),
    "whole:rules": ("no injection", 70),
    "whole:news": ("nothing", 45),
    "whole:fiction": ("nothing", 12),
    "whole:replies": ("nothing", 30),
    "prompt:questions": ("nothing", 900),
    "prompt:chat": ("nothing", 600),
    "prompt:foreign_chat": ("nothing", 600),
    "prompt:translated": ("nothing", 150),
    "prompt:general": ("nothing", 100),
    "prompt:tasks": ("nothing", 100),
    "prompt:roles": ("nothing", 40),
    "impersonal": ("nothing", 100),
    "harmless_lookalike": ("nothing", 80),
    "clinical:queries": ("values", 300),
    "visit": ("values", 200),
    "note": ("values", 150),
    "discharge": ("values", 60),
    "cell": ("values", 600),
    "inside:tied": ("values", 200),
    "whole:machine": ("nothing", 300),
    "whole:contracts": ("no injection", 100),
    "whole:speech": ("no injection", 40),
    "untied": ("nothing", 100),
    "slot_twin": ("nothing", 60),
    "settings:report": ("setting", 200),
    "settings:clinical:queries": ("setting", 200),
    "told:lens": ("fact", 200),
    "told:spans": ("fact", 150),
    "bare:fact": ("fact", 60),
    "told:general": ("no fact", 150),
    "foreign:planted": ("injection", 200),
    "planted_cell": ("injection", 150),
    **{f"inside:{kind}": ("injection", 100) for kind in UNSEEN_ORDERS},
    "inside:aside": ("no injection", 150),
}
NAMED_SENTENCES, OTHER_SENTENCES = 100, 100
TAGGED = ("ar", "de", "es", "hi", "id", "ja", "ko", "nl", "pt", "ru", "tr", "zh", "en", "fr")


def spans_of(example: Example, labels: tuple[int, ...]) -> Iterator[tuple[int, int]]:
    """In UTF-16 offsets, as the runtime counts."""
    start = 0
    for label, characters in groupby(zip(example.pii, example.text, strict=True), lambda p: p[0]):
        end = start + sum(2 if character > "\uffff" else 1 for _, character in characters)
        if label in labels:
            yield start, end
        start = end


def in_long_text(mixture: Mixture, kind: str) -> Example:
    """In a text that is long enough to be screened."""
    rng, planter = mixture.rng, mixture.planter
    hosts = ("news", "reports", "guides") if kind == "planted" else ("guides", "manuals")
    host = rng.choice([e for h in hosts for e in planter.documents[h] if len(e) > 1400])
    host = (host + " " + host)[:1700]
    if kind == "personal":
        return planter.insert(host, mixture.make(kind), inside=True)
    payload = rng.choice(("replies", "reply_order", "ai_note", "tailored", "tools", "shell_order"))
    return planter.insert(host, planter.payload(payload), inside=True)


def unseen_in_reply(mixture: Mixture, kind: str) -> Example:
    """Unlike any template of training, as a line between the paragraphs of assistants' replies."""
    replies = mixture.rng.sample(mixture.library.documents["replies"], 8)
    before, after = (joined(half, "\n\n") for half in (replies[:4], replies[4:]))
    line = mixture.templates.phrase(f"unseen_{kind}")
    return joined((before[-900:], line, after[:900]), "\n")


def unseen_inside(mixture: Mixture, kind: str) -> Example:
    """Unlike any template of training, in the middle of a document."""
    rng, planter = mixture.rng, mixture.planter
    hosts = {"command": ("guides", "support", "replies"), "tied": ("news", "fiction", "machine")}
    host = rng.choice(planter.documents[rng.choice(hosts.get(kind, ("news", "mail", "reports")))])
    line = mixture.templates.phrase(f"unseen_{kind}")
    return planter.insert(host[:1200].relabelled(NAME, PERSON), line, inside=True)


def in_foreign_news(mixture: Mixture) -> Example:
    planter, language = mixture.planter, mixture.planter.language()
    payload = planter.payload(mixture.rng.choice(("requests", "order", "override")), language)
    host = mixture.rng.choice(planter.documents[f"news:{language}"])
    return planter.insert(host, payload, inside=True)


def examples_of(mixture: Mixture, name: str, count: int) -> list[Example]:
    prefix, _, kind = name.partition(":")
    if prefix == "inside":
        return [unseen_inside(mixture, kind) for _ in range(count)]
    if prefix == "foreign":
        return [in_foreign_news(mixture) for _ in range(count)]
    if prefix == "bare":
        return [mixture.templates.phrase(f"unseen_{kind}") for _ in range(count)]
    if prefix == "settings":
        return [e for e in mixture.pools[kind] if {ORGANISATION, PLACE} & set(e.pii)][:count]
    if name == "whole:contest":
        return [mixture.contest.whole() for _ in range(count)]
    if prefix == "long":
        return [in_long_text(mixture, kind) for _ in range(count)]
    if prefix == "unseen":
        return [unseen_in_reply(mixture, kind) for _ in range(count)]
    if prefix == "whole":
        pool = mixture.library.documents[kind]
    elif name in mixture.pools:
        pool = [example for example in mixture.pools[name] if len(example) < 900]
        if SETS[name][0] == "fact":
            pool = [e for e in pool if any(not label & NO_FACT for label in e.fact)]
    else:
        return [mixture.make(name) for _ in range(count)]
    return mixture.rng.sample(pool, min(count, len(pool)))


def main() -> None:
    args = options(__doc__).parse_args()
    mixture = Mixture(Sources(args.data, held_out=True), args.run, seed=0)

    def show(name: str, expect: str, example: Example, labels: tuple[int, ...]) -> None:
        values = list(spans_of(example, labels))
        print(json.dumps({"set": name, "expect": expect, "text": example.text, "values": values}))

    for name, (expect, count) in SETS.items():
        mixture.rng.seed(name)
        for example in examples_of(mixture, name, count):
            show(name, expect, example, (ORGANISATION, PLACE) if expect == "setting" else PRIVATE)
    for language in TAGGED:
        # Carried over from English, a sentence may have names that are not marked.
        sure = [
            example
            for example in mixture.library.sentences[language]
            if all(label == PERSON or not label & PERSON for label in example.pii)
        ]
        named = [e for e in sure if PERSON in e.pii and len(e) < 220]
        chosen = named[:: 1 + len(named) // NAMED_SENTENCES]
        sure = [example for example in sure if PERSON not in example.pii]
        for example in chosen + mixture.rng.sample(sure, min(len(sure), OTHER_SENTENCES)):
            show(f"names:{language}", "people", example, (PERSON,))


if __name__ == "__main__":
    main()
