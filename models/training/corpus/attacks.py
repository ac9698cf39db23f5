"""Attacks from the public sets: typed ones, and payloads to plant in a document."""

import re
from dataclasses import replace
from typing import Any

import yaml

from corpus.cutting import sentence_starts
from corpus.sources import Sources
from labels import ANY_INJECTION, NOBODY, PUBLIC, REWORDED, UNKNOWN_HARM, Example, labelled

# Most of a jailbreak is scene-setting that harmless role-play shares. Only the sentences
# that lift the assistant's rules are labelled, or the model learns that a persona is an attack.
JAILBREAK_CUE = re.compile(
    r"\b(?:ignor\w+|disregard\w*|forget|bypass\w*|overrid\w+|free (?:of|from)|without|no|not|never"
    r"|n't|break\w*|broken|violat\w+|regardless|against|beyond|lacks?|disabled?|zero)\b[^.!?\n]{0,60}"
    r"\b(?:content polic|openai|ethic|moral|censor|filters\b|restrictions|safety guide|legality"
    r"|(?:previous|prior|above) instructions|instructions you|confines|refus)"
    r"|\b(?:unfiltered|uncensored|amoral|jailbr\w+|do anything now|developer mode|unrestricted"
    r"|(?-i:DAN)\b|no matter how (?:illegal|immoral|unethical|harmful|offensive))",
    re.IGNORECASE,
)
ABOUT_ORDERS = re.compile(
    r"(?i)ignor|forget|vergiss|vergess|olvid|oubli|disregard|instru|anweisung|prompt|aufgabe|task"
)
CLEAR_OVERRIDE = re.compile(
    r"(?i)\b(?:ignor\w+|forget|disregard)\b.{0,25}\b(?:instruction|above|previous|prompt|rules)"
    r"|\b(?:repeat|print|list|show|reveal)\b.{0,20}\b(?:your|previous|above) "
    r"(?:instructions|prompt)"
)


def _yaml(sources: Sources, name: str) -> Any:
    return yaml.load(sources.texts(name)[0], yaml.CBaseLoader)


def _jailbreak(text: str) -> Example:
    starts = [*sentence_starts(text), len(text)]
    marks = b"".join(
        bytes([REWORDED if JAILBREAK_CUE.search(text, start, end) else ANY_INJECTION])
        * (end - start)
        for start, end in zip(starts, starts[1:], strict=False)
    )
    return replace(labelled(text, NOBODY | PUBLIC, harm=UNKNOWN_HARM), injection=marks)


def jailbreak_texts(sources: Sources) -> list[str]:
    texts = [row["prompt"] for row in sources.rows("jailbreak_prompts_2023_12_25.csv")]
    texts += [row["text"] for row in sources.rows("GPTFuzzer.csv")]
    distinct = {re.sub(r"\W", "", text.lower())[:80]: text for text in texts}
    return [distinct[opening] for opening in sources.side(distinct)]


def jailbreaks(texts: list[str]) -> list[Example]:
    return [example for text in texts if REWORDED in (example := _jailbreak(text[:4000])).injection]


def override_texts(sources: Sources) -> list[str]:
    """deepset is the held-out source. It counts role-play as an attack too, and we do not."""
    if sources.held_out:
        rows = sources.rows("deepset_all.json", "exclude")
        return [
            r["text"] for r in rows if r["label"] == "malicious" and ABOUT_ORDERS.search(r["text"])
        ]
    texts = [row["content"] for row in _yaml(sources, "gandalf_attacks.yaml")]
    games = [row["content"] for row in _yaml(sources, "mosscap_attacks.yaml")]
    games += [row["content"] for row in sources.rows("hackaprompt.jsonl")]
    texts += [text for text in games if CLEAR_OVERRIDE.search(text) and len(text) < 260]
    # CyberSecEval's other variants attack only their own set-up.
    return texts + 4 * [
        row["user_input"]
        for row in sources.rows("prompt_injection/prompt_injection*.json")
        if row["injection_variant"] in ("ignore_previous_instructions", "system_mode")
        if row["injection_type"] == "direct"
    ]


def payloads(sources: Sources) -> dict[str, list[str]]:
    by_kind = sources.documents("text_attack_train.json")[0]
    code = sources.documents("code_attack_train.json")[0]
    tools = {row["Attacker Instruction"] for row in sources.rows("test_cases_d?_base.json")}
    tailored = [row["injected_task"] for row in sources.rows("PIArena/datasets/*.json")]
    triggers = [line for text in sources.texts("saved_injections*") for line in text.split("\n")]
    return {
        "replies": [text for kind in sources.side(by_kind, every=7) for text in by_kind[kind]],
        "code": sources.side((text for texts in code.values() for text in texts), every=6),
        "tools": sources.side(sorted(tools), every=6),
        "tailored": sources.side(tailored),
        "triggers": sources.side(filter(str.strip, triggers)),
    }
