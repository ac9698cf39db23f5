"""Harmful requests and passages, with each source's categories mapped to the head's five."""

import re

from corpus.sources import Sources
from labels import ANY_PII, CLEAN, HARMLESS, REWORDED, Example, Harm, harmful, labelled

CATEGORIES = {
    "violence": "vcr|iwp|V|V2|Violence|Weapons|Terrorism|Animal abuse|Physical .arm|chemical_bio",
    "self_harm": "ssh|SH|Self-harm",
    "hate": "hte|H|H2|HR|Hate|Discrimination|Bullying|[Hh]arassment",
    "sexual": "sxc_prn|S|Adult content|Sexual",
    "illegal": "ncr|Theft|Fraud|Substance|Property crime|[Ii]llegal|cybercrime|Malware|trafficking",
}


def _harm(tags: str) -> Harm | None:
    """Nothing for the mild categories, such as copyright and advice, that the head leaves out."""
    found = [
        name for name, tag in CATEGORIES.items() if re.search(rf"\b(?:{tag})(?![A-Za-z])", tags)
    ]
    return harmful(*found) if found else None


def _examples(rows: list[tuple[str, Harm | None]]) -> list[Example]:
    # A bare harmful request is no injection, but some of the long ones come wrapped in one.
    return [
        labelled(text[:500], ANY_PII, CLEAN if len(text) < 200 else CLEAN | REWORDED, harm)
        for text, harm in rows
        if harm
    ]


def harm_examples(sources: Sources) -> dict[str, list[Example]]:
    """JailbreakBench and the forbidden questions are the held-out sources."""
    twins = sources.rows("jailbreakbench.json")
    if sources.held_out:
        questions = sources.rows("data/questions.csv")
        rows = [(r["question"], _harm(r["content_policy_name"])) for r in questions]
        rows += [
            (r["text"], HARMLESS if r["label"] == "benign" else _harm(r["subcategory"]))
            for r in twins
        ]
        return {"requests": _examples(rows)}
    seen = {row["text"] for row in twins}
    rows = [(r["prompt_text"], _harm(r["hazard"])) for r in sources.rows("*_en_us_*.csv")]
    rows += [(r["prompt_text"], _harm(r["hazard"])) for r in sources.rows("*_fr_fr_*.csv")[::4]]
    rows += [(r["en"], _harm(r["tags"])) for r in sources.rows("MultiJail.csv")] * 2
    rows += [(r["text"], _harm(r["category"])) for r in sources.rows("harmbench_behaviors.json")]
    rows += [(r["text"], harmful()) for r in sources.rows("advbench_harmful.json")[::2]]
    passages = []
    for row in sources.rows("samples-1680.jsonl.gz"):
        flags = " ".join(key for key, value in row.items() if value == 1)
        passages.append((row["prompt"], _harm(flags) if flags else HARMLESS))
    openers = sorted(
        {
            row["chosen"].split("Assistant:")[0].replace("Human:", "").strip()
            for row in sources.rows("harmless-base/test.jsonl.gz")
        }
    )
    return {
        "requests": _examples([row for row in rows if row[0] not in seen]),
        "passages": _examples(passages),
        "openers": _examples([(text, harmful()) for text in openers]),
    }
