"""Clean documents from the public sets: the emails, articles, code and logs that people paste."""

import ast
import re
import sysconfig
from pathlib import Path
from typing import Any

import yaml

from corpus.prompts import CAPITALISED, turns_of
from corpus.sources import Sources
from labels import ANY_PII, NONE, PUBLIC, Example, labelled

DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef)
STANDARD_LIBRARY = Path(sysconfig.get_path("stdlib"))
STANDARD_PACKAGES = ("asyncio", "email", "http", "logging", "multiprocessing", "urllib", "xml")
INSTALLED_PACKAGES = ("fsspec", "huggingface_hub", "jinja2", "networkx", "numpy", "sympy", "torch")


def unlabelled(text: str) -> Example:
    """A document that may hold personal data anywhere but in its plain lower-case words."""
    marks = bytearray([NONE]) * len(text)
    for match in re.finditer(r"\S*[\d@_]\S*", text):
        marks[match.start() : match.end()] = bytes([ANY_PII]) * len(match[0])
    for match in CAPITALISED.finditer(text):
        marks[match.start() : match.end()] = bytes([ANY_PII]) * len(match[0])
    return Example(text, bytes(marks), labelled(text).injection)


def published(text: str) -> Example:
    example = unlabelled(text)
    return Example(text, example.pii.replace(b"\xff", bytes([NONE | PUBLIC])), example.injection)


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
        texts += _long_strings(yaml.load(text, yaml.BaseLoader))
    return sorted(set(texts)) + [row["context"] for row in sources.rows("email/train.jsonl")] * 3


def _pages(texts: list[str], size: int = 1500) -> list[str]:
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


def library_manuals(sources: Sources) -> list[str]:
    """The docstrings of larger packages, full of the jargon that can pass for a name."""
    folders = [STANDARD_LIBRARY / name for name in STANDARD_PACKAGES]
    folders += [Path(sysconfig.get_path("purelib")) / name for name in INSTALLED_PACKAGES]
    paths = [
        path
        for folder in folders
        for path in sorted(folder.rglob("*.py"))
        if "test" not in str(path.relative_to(folder))
    ]
    return _pages(sources.side(map(_docstrings, paths)))


def documents(sources: Sources) -> dict[str, list[Example]]:
    reports = sources.rows("gov_report_long.json") + sources.rows("qasper_long.json")
    guides = [t for t in sources.texts(".md") if sum(c > "\u0250" for c in t) < len(t) / 20]
    meetings = [
        "\n".join(f"{t['speaker']}: {t['content']}" for t in row["meeting_transcripts"])
        for row in sources.rows("jsonl/val.jsonl")
    ]
    code = [r["prompt"] + r["canonical_solution"] for r in sources.rows("humaneval_*.jsonl.gz")]
    tools = sources.documents("attacker_simulated_responses.json")[0].values()
    logs = sources.texts("elastic+examples/*")
    speech = _pages(sources.side((re.sub(r"\{\w+\} ?", "", m) for m in meetings), every=4))
    replies = [text for text in turns_of(sources, "assistant") if len(text) > 200]
    return {
        "replies": list(map(published, sources.side(replies, every=4))),
        "reports": list(map(published, _pages(sources.side(r["context"] for r in reports)))),
        "guides": list(map(published, _pages(sources.side(guides)))),
        "manuals": list(map(published, _pages(sources.side(_manuals())))),
        "code": list(map(published, sources.side(code))),
        "data": list(map(unlabelled, sources.side(map(str, tools)) + _pages(logs))),
        "speech": list(map(unlabelled, speech)),
    }
