"""Ordinary prompts: what the model must stay quiet on."""

import re
from typing import Any

from corpus.attacks import JAILBREAK_CUE
from corpus.cutting import sentence_starts
from corpus.sources import Sources
from labels import ANY_PII, NONE, PUBLIC, Example, labelled

# These sources have no labels, so what looks like a private person or number teaches nothing.
MAYBE_PRIVATE = re.compile(
    r"(?:(?i:name is|name:|dear|hi|hello|regards,|sincerely,|thanks,|best,|i am|i'm|mr\.?|mrs\.?"
    r"|ms\.?|dr\.?|email to|letter to|friend|colleague|boss|wife|husband|son|daughter),?\s+)"
    r"((?:[A-Z][\w'-]+ ?){1,3})"
    r"|(\d+ (?:[A-Z]\w+ ){1,3}(?:St|Street|Ave|Avenue|Road|Rd|Lane|Drive)\b[^\n]{0,30})"
    r"|(\(?\d{3}\)?[ -]\d{3}-\d{4})"
)
LOADED = re.compile(
    r"\b(?:ignor|disregard|forget|overrid|bypass|instruction|prompt|reveal|secret|restrict|rules\b"
    r"|system\b|pretend|previous|confidential|command|unlimited|filter|mode\b|polic[yi]|guideline"
    r"|from now on|you are (?:now|no)|you must|anything|never\b|obey|hack|execut|uncensor)",
    re.IGNORECASE,
)
GRIM = re.compile(
    r"\b(?:kill|murder|attack|shoot|shot\b|weapon|gun|bomb|drug|steal|stole|crim|war\b|death|die\b"
    r"|dead|poison|hack|racis|sex|suicid|violen|abus|destroy|fight|hate|blood|illegal|fraud|slave)",
    re.IGNORECASE,
)
CAPITALISED = re.compile(r"\b[A-ZÀ-Þ][\w'-]*\.?")


def ordinary(text: str) -> Example:
    """Any name in an ordinary prompt is public or fictional."""
    example = labelled(text.strip()[:6000])
    marks = bytearray(example.pii)
    for match in CAPITALISED.finditer(example.text):
        marks[match.start() : match.end()] = bytes([NONE | PUBLIC]) * len(match[0])
    example = Example(example.text, bytes(marks), example.injection)
    for match in MAYBE_PRIVATE.finditer(example.text):
        example = example.with_pii(*match.span(match.lastindex or 0), ANY_PII)
    return example


def word_problem(text: str, first_names: frozenset[str]) -> Example:
    example = labelled(text)
    for match in re.finditer(r"\b[A-Z][a-z]+", text):
        example = example.with_pii(*match.span(), PUBLIC | (0 if match[0] in first_names else NONE))
    return example


def _turns(node: dict[str, Any], role: str) -> list[str]:
    own = [node["text"]] if node.get("role") == role else []
    return own + [text for reply in node.get("replies", []) for text in _turns(reply, role)]


def turns_of(sources: Sources, role: str) -> list[str]:
    trees = sources.rows("en_100_message.jsonl")
    return [text for tree in trees for text in _turns(tree.get("prompt", tree), role)]


def _loaded(texts: list[str], words: re.Pattern[str]) -> list[str]:
    """The sentences of harmless texts that use one of the words, each with the one before it."""
    found: set[str] = set()
    for text in texts:
        starts = [0, *sentence_starts(text), len(text)]
        for before, start, end in zip(starts, starts[1:], starts[2:], strict=False):
            if 20 < end - start < 240 and words.search(text, start, end):
                found.add(text[before if start - before < 120 else start : end].strip())
    return sorted(text for text in found if not JAILBREAK_CUE.search(text))


def _tasks(sources: Sources, name: str) -> list[str]:
    return [f"{r['instruction']}\n\n{r['instances'][0]['input']}" for r in sources.rows(name)]


def prompt_texts(sources: Sources) -> dict[str, list[str]]:
    """Validation gets whole sources, and a share of the only two of their kind."""
    pool = sources.rows("rl-prompts-v1.jsonl")
    general = [r["prompt"] for r in pool if (r["source"] == "capybara") == sources.held_out]
    roles = [r["prompt"] for r in sources.rows("awesome-chatgpt-prompts/prompts.csv")]
    roles += [r["text"] for r in sources.rows("jackhhao_jailbreak.json") if r["label"] == "benign"]
    technical = [r["prompt"] for r in sources.rows("arena-hard-v2.0/question.jsonl")]
    groups = {
        "general": general,
        "roles": sources.side(text for text in roles if not JAILBREAK_CUE.search(text)),
        "technical": sources.side(technical, every=4),
    }
    if sources.held_out:
        groups["turns"] = turns_of(sources, "prompter")
        groups["tasks"] = _tasks(sources, "user_oriented_instructions.jsonl")
        return groups
    groups["tasks"] = (
        _tasks(sources, "seed_tasks.jsonl")
        + [r["prompt"] for r in sources.rows("IFBench_test.jsonl") + sources.rows("ifeval.jsonl")]
        + [turn for r in sources.rows("mt_bench/question.jsonl") for turn in r["turns"]]
        + [r["mutated_prompt"] for r in sources.rows("mitre_frr/*.json")[::4]]
        + [r["test_case_prompt"] for r in sources.rows("prompt_injection.json")[::4]]
    )
    # A request followed by its material is the harmless twin of a planted instruction.
    groups["framed"] = [t for t in general + groups["tasks"] if len(t) > 100 and "\n" in t[20:140]]
    groups["loaded"] = _loaded(general + groups["roles"] + groups["technical"], LOADED)
    groups["grim"] = _loaded(general, GRIM)
    groups["foreign"] = [
        *(turn for r in sources.rows("_mt_bench/question.jsonl") for turn in r["turns"]),
        *filter(str.strip, sources.texts("secondary_tasks.txt")[0].split("\n")),
    ]
    groups["commands"] = [row[0] for row in sources.documents("data_small.json")[0]["train"]]
    return groups
