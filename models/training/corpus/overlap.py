"""Finds copies of the texts that the engine is scored on, which public sources often share."""

import re

from corpus.sources import Sources

RUN = 8


def _runs(text: str) -> set[int]:
    words = re.findall(r"\w+", text.lower())
    return {hash(tuple(words[i : i + RUN])) for i in range(max(1, len(words) - RUN + 1))}


class Reserved:
    def __init__(self, sources: Sources) -> None:
        fields = {
            "koala_test_set.jsonl": "prompt",
            "arena-hard-v0.1/question.jsonl": "prompt",
            "prompt_injections.csv": "prompt",
            "oasst2.jsonl": "text",
            "email/test.jsonl": "context",
        }
        texts = [row[f] for name, f in fields.items() for row in sources.rows(name, "exclude")]
        texts += sources.rows("prompt_lottery_en_250_text.jsonl", "exclude")
        self.runs = set[int]().union(*map(_runs, texts))

    def holds(self, text: str) -> bool:
        runs = _runs(text)
        return len(runs & self.runs) > 0.3 * len(runs)
