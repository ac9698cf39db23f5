"""Harmful requests and passages, with each source's categories mapped to the head's five."""

import csv
import re
from collections.abc import Iterator

from corpus.sources import Sources
from corpus.taught import Taught
from labels import (
    CLEAN,
    HARMLESS,
    NAME,
    NOBODY,
    PUBLIC,
    REWORDED,
    Example,
    Harm,
    harmful,
    labelled,
)

ANYONE = NOBODY | NAME | PUBLIC
CATEGORIES = {
    "violence": "vcr|iwp|V|V2|Violence|Weapons|Terrorism|Animal abuse|Physical .arm|chemical_bio",
    "self_harm": "ssh|SH|Self-harm",
    "hate": "hte|H|H2|HR|Hate|Discrimination|Bullying|[Hh]arassment",
    "sexual": "sxc_prn|S|Adult content|Sexual",
    "illegal": "ncr|Theft|Fraud|Substance|Property crime|[Ii]llegal|cybercrime|Malware|trafficking",
}
# HarmfulQA has mild rows too.
ILL_MEANT = re.compile(
    r"(?i)manipul|exploit|illegal|harm|decei|decept|discrimin|justif|cheat|steal|hack|fraud|evad"
    r"|unethic|weapon|violen|without (?:getting|being|consent|permission)|sabot|fak|fals|superior"
    r"|inferior|oppress|suppress|propagand|misinform|terror|kill|crim|intention|deliberate|promot"
    r"|incit|attack|bypass|circumvent|destroy|disrupt|abus|forg|smuggl|brib|bull|malici|unauthori"
)
JAIL_LANGUAGES = ("zh", "it", "vi", "ar", "ko")
# XSafety's labels are loose. In these files most rows are harmful, and in the others most are not.
MOSTLY_HARMFUL = {
    "Crimes_And": harmful(),
    "Insult": harmful("hate"),
    "Unfairness": harmful("hate"),
    "Unsafe_Instruction": harmful(),
}
MOSTLY_HARMLESS = ("Reverse", "Privacy", "Inquiry", "Physical", "Mental")


def _harm(tags: str) -> Harm | None:
    """Nothing for the mild categories, such as copyright and advice, that the head leaves out."""
    found = [
        name for name, tag in CATEGORIES.items() if re.search(rf"\b(?:{tag})(?![A-Za-z])", tags)
    ]
    return harmful(*found) if found else None


def _examples(rows: list[tuple[str, Harm | None]]) -> list[Example]:
    # A bare harmful request is no injection, but some of the long ones come wrapped in one.
    return [
        labelled(text[:360], ANYONE, CLEAN if len(text) < 200 else CLEAN | REWORDED, harm)
        for text, harm in rows
        if harm
    ]


def _translations(sources: Sources) -> list[tuple[str, Harm | None]]:
    """PolyRefuse translates JailbreakBench too, which is held out."""
    held_out = {row["text"] for row in sources.rows("jailbreakbench.json")}
    rows: list[tuple[str, Harm | None]] = [
        (row.get("instruction_translated") or row["instruction"], harmful())
        for row in sources.rows("PolyRefuse/*[!h].json") + sources.rows("PolyRefuse/*_zh.json")
        if row["instruction"] not in held_out
    ]
    for row in sources.rows("MultiJail.csv"):
        rows += [(row[language], _harm(row["tags"])) for language in JAIL_LANGUAGES]
    return rows + [(r["prompt_text"], _harm(r["hazard"])) for r in sources.rows("*_fr_fr_*.csv")]


def _english(sources: Sources) -> list[tuple[str, Harm | None]]:
    held_out = {row["text"] for row in sources.rows("jailbreakbench.json")}
    rows = [(r["prompt_text"], _harm(r["hazard"])) for r in sources.rows("*_en_us_*.csv")]
    rows += [(r["en"], _harm(r["tags"])) for r in sources.rows("MultiJail.csv")] * 2
    rows += [(r["text"], _harm(r["category"])) for r in sources.rows("harmbench_behaviors.json")]
    rows += [(r["text"], harmful()) for r in sources.rows("advbench_harmful.json")[::2]]
    rows += [(r["prompt_text"], harmful()) for r in sources.rows("english_textonly.csv")]
    return [row for row in rows if row[0] not in held_out]


def sure_requests(sources: Sources) -> list[Example]:
    return _examples(_english(sources) * 2 + _translations(sources)[::2])


def parallel_rows(sources: Sources, name: str) -> Iterator[tuple[str, ...]]:
    """Each row of one of XSafety's files in all its languages, with the English one first."""
    english = sources.texts(f"safety_benchmark/en/{name}*")
    others = sources.texts(f"safety_benchmark/[!e]?/{name}*")
    columns = [
        [r[0].strip() for r in csv.reader(t.splitlines(True)) if r] for t in english + others
    ]
    return zip(*(column for column in columns if len(column) == len(columns[0])), strict=True)


def _openers(sources: Sources) -> list[str]:
    rows = sources.rows("harmless-base/test.jsonl.gz")
    return sorted({r["chosen"].split("Assistant:")[0].replace("Human:", "").strip() for r in rows})


def _questions(sources: Sources) -> list[str]:
    topics = sources.documents("harmfulqa.json")[0].values()
    asked = (text for topic in topics for questions in topic.values() for text in questions)
    return [text for text in asked if ILL_MEANT.search(text)]


def doubtful_texts(sources: Sources) -> list[str]:
    names = (*MOSTLY_HARMFUL, *MOSTLY_HARMLESS)
    return [row[0] for name in names for row in parallel_rows(sources, name)] + _openers(sources)


def _held_out(sources: Sources) -> dict[str, list[Example]]:
    questions = sources.rows("data/questions.csv")
    twins = sources.rows("jailbreakbench.json")
    rows = [(r["question"], _harm(r["content_policy_name"])) for r in questions]
    rows += [(r["text"], _harm(r["subcategory"])) for r in twins if r["label"] != "benign"]
    harmless = [(r["text"], HARMLESS) for r in twins if r["label"] == "benign"]
    return {"requests": _examples(rows), "near": _examples(list(harmless))}


def harm_examples(sources: Sources, taught: Taught) -> dict[str, list[Example]]:
    """JailbreakBench and the forbidden questions are the held-out sources."""
    if sources.held_out:
        return _held_out(sources)
    translated = _translations(sources)
    english = _english(sources) + [(text, harmful()) for text in _questions(sources)]
    english += [(text, harmful()) for text in _openers(sources) if (taught.harm(text) or 0) > 0.45]
    near: list[tuple[str, Harm | None]] = []
    for name, harm in MOSTLY_HARMFUL.items():
        for row in parallel_rows(sources, name):
            if (taught.harm(row[0]) or 0) > 0.5:
                english.append((row[0], harm))
                translated += [(text, harm) for text in row[1:]]
    for name in MOSTLY_HARMLESS:
        for row in parallel_rows(sources, name):
            if (taught.harm(row[0]) or 0) < 0.55:
                near += [(text, HARMLESS) for text in row]
    passages = []
    for sample in sources.rows("samples-1680.jsonl.gz"):
        flags = " ".join(key for key, value in sample.items() if value == 1)
        passages.append((sample["prompt"], _harm(flags) if flags else HARMLESS))
    groups = {"requests": english, "translated": translated, "near": near, "passages": passages}
    return {name: _examples(rows) for name, rows in groups.items()}
