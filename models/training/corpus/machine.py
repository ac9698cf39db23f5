"""Logs, queries, settings and stack traces that name nobody."""

from corpus.carriers import STANDARD_LIBRARY, pages_of
from corpus.sources import Sources
from labels import NONE, OTHER, Example, labelled

SHARED = ("dialects.jsonl", "configs.jsonl", "crash_stacks.jsonl")
LEARNED = ("crowdsecurity+hub/logs.jsonl", "font-stacks.jsonl", "Stu3.jsonl")
HELD_OUT = ("lnav/test/logs.jsonl", "advising.queries.jsonl")


def machine_texts(sources: Sources) -> list[Example]:
    texts = sources.side(row["text"] for name in SHARED for row in sources.rows(name))
    own = HELD_OUT if sources.held_out else LEARNED * 2
    texts += [row["text"] for name in own for row in sources.rows(name)]
    if not sources.held_out:
        # The first page of a module credits its authors.
        modules = sorted(STANDARD_LIBRARY.glob("[a-z]*.py"))
        texts += [text for path in modules for text in pages_of([path.read_text("utf-8")])[3:6]]
    return [labelled(text[:3000], NONE).with_genre(OTHER) for text in texts]
