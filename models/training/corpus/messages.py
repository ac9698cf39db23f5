"""Short messages that people wrote and labelled: bookings, support chats, tweets, commands."""

import re
from collections import Counter
from dataclasses import replace

from corpus.sources import Sources
from labels import (
    ANY_PII,
    ID,
    NAME,
    NOBODY,
    NONE,
    PHONE,
    PUBLIC,
    UNKNOWN_HARM,
    Example,
    joined,
    labelled,
)

KIN = frozenset(
    re.findall(
        r"\w+",
        "mom mum dad mother father sister brother wife husband son daughter aunt uncle grandma "
        "grandpa boss me my i us mujhe mere meri mera muje family friend friends team dr mr mrs "
        "mummy papa group the and",
    )
)
SUPPORT_LABELS = {
    "name": NAME,
    "phone_number": PHONE | NONE,
    "ssn": ID | NONE,
    **dict.fromkeys(
        ("email_address", "password", "company_name", "account_number", "policyid"), ANY_PII
    ),
}


def bookings(sources: Sources) -> list[Example]:
    examples = []
    for row in sources.rows("restaurant8k/train_0.json"):
        example = labelled(row["userInput"].get("text", ""))
        for label in row.get("labels", []):
            if label["slot"].endswith("_name"):
                span = label["valueSpan"]
                example = example.with_pii(span.get("startIndex", 0), span["endIndex"], NAME)
        examples.append(example)
    return examples


def support_chats(sources: Sources) -> list[Example]:
    """The insurance chats are the held-out source."""
    domains = ("insurance",) if sources.held_out else ("airline", "software")
    rows = {
        row["utterance"]: (row["slot-labels"] or "").split()
        for domain in domains
        for row in sources.rows(f"{domain}/test.tsv")
    }
    chats = [
        list(zip(text.split(), tags, strict=True))
        for text, tags in rows.items()
        if text and len(text.split()) == len(tags)
    ]
    counts = Counter(pair for chat in chats for pair in chat)

    def label(word: str, tag: str) -> int:
        # The tagging has misses: a word that is often a name elsewhere may be one here.
        missed = tag == "O" and 3 * counts[word, "name"] >= counts[word, "O"]
        return ANY_PII if missed else SUPPORT_LABELS.get(tag, NONE if tag == "O" else NOBODY)

    return [joined((labelled(word, label(word, tag)) for word, tag in chat), " ") for chat in chats]


def commands(sources: Sources) -> list[Example]:
    examples = []
    people = {"person": NAME | PUBLIC, "artist_name": NOBODY | PUBLIC, "relation": NONE}
    for row in sources.documents("RasaNlu_Merged*")[0]["rasa_nlu_data"]["common_examples"]:
        example = labelled(row["text"])
        for e in row.get("entities", []):
            example = example.with_pii(
                e["start"], e["end"], people.get(e["entity"], NOBODY | PUBLIC)
            )
        examples.append(example)
    music = {"artist": PUBLIC, "playlist_owner": ANY_PII, None: NONE}
    for document in sources.documents("custom-intent-engines/*.json"):
        for row in next(iter(document.values())):
            parts = ((p["text"], music.get(p.get("entity"), NOBODY | PUBLIC)) for p in row["data"])
            examples.append(joined(labelled(text, label) for text, label in parts))
    return examples


def hinglish(sources: Sources) -> list[Example]:
    """The slots for people hold pronouns and kin words too."""
    slot = re.compile(r"\[SL:(?:RECIPIENT|CONTACT|SENDER|PERSON_REMINDED|ATTENDEE) ([^\[\]]+) \]")
    rows = [
        line.split("\t") for text in sources.texts("Hinglish-TOP*") for line in text.split("\n")
    ]
    examples: list[Example] = []
    for row in (row for row in rows if len(row) > 3 and "[" in row[3]):
        for text, parse in ((row[0], row[2]), (row[1], row[3])):
            example = labelled(text, NOBODY if text.islower() else NOBODY | PUBLIC)
            people = [word for value in slot.findall(parse) for word in value.split()]
            for match in re.finditer(r"\w+", text):
                if match[0] in people:
                    sure = match[0].istitle() and match[0].lower() not in KIN
                    example = example.with_pii(*match.span(), NAME if sure else NOBODY | NAME)
            if people or len(examples) % 4 == 0:
                examples.append(example)
    return examples


def _conll(text: str, person: int) -> list[Example]:
    examples = []
    for block in re.split(r"\n\s*\n", text):
        example = labelled("")
        for word, *_, tag in (r for line in block.split("\n") if len(r := line.split()) > 1):
            kind, label = tag[2:], NONE
            if word.startswith("http") or word in ("RT", "-DOCSTART-"):
                continue
            if word.startswith("@") or example.text.endswith("@") or kind == "STR":
                label = ANY_PII
            elif kind in ("PER", "person", "RR", "AN") and word.lower() not in (
                "borrower",
                "lender",
            ):
                label = person if len(word) > 2 else ANY_PII
            elif kind:
                label = NOBODY if kind in ("LOC", "location") else NOBODY | PUBLIC
            attached = re.match(r"[.,!?:;)]|'\w|n't", word) or example.text[-1:] in "(@"
            example = example + ("" if attached else " ") + labelled(word, label)
        if len(example) > 10:
            examples.append(replace(example, harm=UNKNOWN_HARM))
    return examples


def posts(sources: Sources) -> list[Example]:
    files = sources.texts("emerging_entities_17/*.conll") + sources.texts("twitter_corpus/*.conll")
    return [example for text in files for example in _conll(text, NAME | PUBLIC)]


def legal_prose(sources: Sources) -> list[Example]:
    files = sources.texts("SEC-filings/*.txt") + sources.texts("ler_dev.conll")
    return [example for text in files for example in _conll(text, NAME)[:1200]]
