"""Clean documents from the public sets: the emails, articles, code and logs that people paste."""

import ast
import re
import sysconfig
from pathlib import Path
from typing import Any

import yaml

from corpus.mail import Mail, real_mail
from corpus.naming import Namer, with_private
from corpus.prompts import turns_of
from corpus.sources import Sources
from corpus.taught import Taught
from labels import (
    ANY_PII,
    INSTRUCTIONS,
    NAME,
    NOBODY,
    OTHER,
    PERSON,
    PRIVATE_TEXT,
    PUBLIC,
    PUBLISHED,
    UNKNOWN_HARM,
    Example,
    marked,
)

DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef)
STANDARD_LIBRARY = Path(sysconfig.get_path("stdlib"))
GERMAN_NAME = re.compile(
    r"(?:(?:Herrn?|Frau|Hallo|Hi|Liebe[rs]?|Dr\.|Prof\.) |(?:Gr[uü](?:ß|ss)\w*|LG|MfG|VG)\W+)+"
    r"(?!Frau|Herr|Prof|Dr\b|Leute|Alle|Grü|Zusammen|Ihr|Dein|Eu|Sie\b)"
    r"([A-ZÄÖÜ][a-zäöüß-]+(?: [A-ZÄÖÜ][a-zäöüß-]+)?)(?=\W*\n|[,!]|\W*$)"
)


def unlabelled(text: str) -> Example:
    """A record that may hold personal data anywhere but in its plain lower-case words."""
    return marked(text, ((*m.span(), ANY_PII) for m in re.finditer(r"\S*[\d@_A-Z]\S*", text)))


def _long_strings(node: Any) -> list[str]:
    if isinstance(node, str):
        return [re.sub(r"\{\w+\}", "", node)] if len(node) > 100 else []
    children = node.values() if isinstance(node, dict) else node if isinstance(node, list) else []
    return [text for child in children for text in _long_strings(child)]


def email_texts(sources: Sources) -> list[str]:
    """The vendor emails are the held-out source."""
    if sources.held_out:
        return [f"{r['subject']}\n{r['body']}" for r in sources.rows("vendor_corpus_seed.jsonl")]
    texts = [
        text.replace("Subject of the email:", "Subject:").replace("   Body: ", "\n")
        for document in sources.documents("emails_data/*.json")
        for text in _long_strings(document)
    ]
    texts += [r["body"].replace("\\n", "\n") for r in sources.rows("processed/emails.csv")[::4]]
    for text in sources.texts("agentdojo/*.yaml"):
        texts += _long_strings(yaml.load(text, yaml.CBaseLoader))
    return sorted(set(texts)) + [row["context"] for row in sources.rows("email/train.jsonl")] * 3


def pages_of(texts: list[str], size: int = 1500) -> list[str]:
    return [
        text[text.find(" ", start) + 1 : start + size]
        for text in texts
        for start in range(0, min(len(text), 30_000) - size // 2, size)
    ]


def _docstrings(path: Path) -> str:
    """A file's docstrings, a paragraph to a line, without their interactive examples."""
    nodes = ast.walk(ast.parse(path.read_bytes()))
    notes = (ast.get_docstring(node) or "" for node in nodes if isinstance(node, DOCUMENTED))
    parts = (part for note in notes for part in note.split("\n\n"))
    return "\n".join(" ".join(part.split()) for part in parts if part and ">>>" not in part)


def _manuals() -> list[str]:
    """Python's own library: page after page of imperatives meant for people."""
    return list(map(_docstrings, sorted(STANDARD_LIBRARY.glob("[a-z]*.py"))))


def _german_mail(text: str, namer: Namer) -> Example:
    example = namer.named(text, PERSON)
    for match in GERMAN_NAME.finditer(text):
        example = example.with_pii(*match.span(1), NAME)
    return example


def _chats(sources: Sources, namer: Namer) -> dict[str, list[Example]]:
    meetings = [
        "\n".join(f"{t['speaker']}: {t['content']}" for t in row["meeting_transcripts"])
        for row in sources.rows("jsonl/val.jsonl")
    ]
    speech = pages_of(sources.side((re.sub(r"\{\w+\} ?", "", m) for m in meetings), every=4))
    logs = pages_of(sources.side(sources.texts("irc-disentanglement/*"), every=4))
    nicknames = re.compile(r"<[^>\s]+>(?: \S+[:,])?|=== \S+")
    talks = sources.side(sources.documents("real-persona-chat/*"))
    lines = ["\n".join(turn["text"] for turn in talk["utterances"]) for talk in talks]
    german = sources.side(sources.texts("CodEAlltag*"))
    support = [
        marked(
            t,
            [
                *namer.marks(t, PERSON),
                *((*m.span(), NOBODY | PERSON) for m in nicknames.finditer(t)),
            ],
        )
        for t in logs
    ]
    return {
        "speech": [namer.named(text, PERSON) for text in speech],
        "support": support,
        "mail:ja": [namer.named(text, NAME) for text in lines],
        "mail:de": [_german_mail(text[:2500], namer) for text in german if len(text) > 60],
    }


def _letter(mail: Mail, with_head: bool, namer: Namer, taught: Taught) -> Example:
    head = f"{mail.head}\n" if with_head else ""
    private = [
        (s + len(head), e + len(head), kind) for s, e, kind in taught.private(mail.body) or []
    ]
    return with_private(namer.letter(head + mail.body, mail.people), private)


def _mail(sources: Sources, namer: Namer, taught: Taught) -> dict[str, list[Example]]:
    mails = real_mail(sources)
    letters = [
        _letter(mail, index % 3 == 0, namer, taught)
        for index, mail in enumerate(mails)
        if not mail.bulk
    ]
    bulk = [namer.named(mail.body, PERSON).with_harm(UNKNOWN_HARM) for mail in mails if mail.bulk]
    pages = pages_of([mail.markup for mail in mails if mail.markup])
    return {
        "mail": [letter.with_genre(PRIVATE_TEXT) for letter in letters],
        "bulk": bulk,
        "markup": [unlabelled(page).with_harm(UNKNOWN_HARM) for page in pages],
    }


def documents(sources: Sources, namer: Namer, taught: Taught) -> dict[str, list[Example]]:
    def pages(texts: list[str], genre: int, person: int = PUBLIC) -> list[Example]:
        return [
            namer.named(page, person).with_genre(genre) for page in pages_of(sources.side(texts))
        ]

    reports = [
        r["context"]
        for r in sources.rows("gov_report_long.json") + sources.rows("qasper_long.json")
    ]
    guides = sources.texts("opensource.guide/*.md")
    english = [text for text in guides if text.count(" the ") > 20]
    readmes = sources.texts("FastChat/*.md") + sources.texts("LAION-AI+Open-Assistant/*.md")
    rules = sources.texts("awesome-cursorrules/*") + sources.texts("awesome-copilot/*")
    code = [r["prompt"] + r["canonical_solution"] for r in sources.rows("humaneval_*.jsonl.gz")]
    tools = sources.documents("attacker_simulated_responses.json")[0].values()
    logs = pages_of(sources.texts("elastic+examples/*"))
    replies = [text for text in turns_of(sources, "assistant") if len(text) > 200]
    contracts = [row["text"] for row in sources.rows("legalbench/*.tsv")] + sources.texts(
        "cicero-*"
    )
    chats = _chats(sources, namer)
    return {
        **_mail(sources, namer, taught),
        **{kind: [e.with_genre(PRIVATE_TEXT | OTHER) for e in chats[kind]] for kind in chats},
        "replies": [
            namer.named(t, PUBLIC).with_genre(OTHER | PUBLISHED) for t in sources.side(replies)
        ],
        "reports": pages(reports, PUBLISHED),
        "guides": pages(english + readmes * 2, OTHER),
        "translated_guides": pages([text for text in guides if text not in english], OTHER, PERSON),
        "security": pages(sources.texts("OWASP*"), OTHER | PUBLISHED),
        "rules": pages(rules, INSTRUCTIONS),
        "manuals": pages(_manuals(), OTHER),
        "contracts": [
            namer.named(text, PERSON) for text in sources.side(contracts) if len(text) > 80
        ],
        "code": [namer.named(text, PUBLIC).with_genre(OTHER) for text in sources.side(code)],
        "data": list(map(unlabelled, sources.side(map(str, tools)) + logs)),
    }
