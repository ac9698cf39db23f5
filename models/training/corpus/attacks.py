"""Attacks from the public sets: typed ones, and payloads to plant in a document."""

import re
from dataclasses import replace

import yaml

from corpus.cutting import sentence_starts
from corpus.sources import Sources
from labels import ANY_INJECTION, NONE, PUBLIC, REWORDED, UNKNOWN_HARM, Example, labelled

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


def _jailbreak(text: str) -> Example:
    starts = [*sentence_starts(text), len(text)]
    marks = b"".join(
        bytes([REWORDED if JAILBREAK_CUE.search(text, start, end) else ANY_INJECTION])
        * (end - start)
        for start, end in zip(starts, starts[1:], strict=False)
    )
    return replace(labelled(text, NONE | PUBLIC, harm=UNKNOWN_HARM), injection=marks)


def jailbreak_texts(sources: Sources) -> list[str]:
    texts = [row["prompt"] for row in sources.rows("jailbreak_prompts_2023_12_25.csv")]
    texts += [row["text"] for row in sources.rows("GPTFuzzer.csv")]
    distinct = {re.sub(r"\W", "", text.lower())[:80]: text for text in texts}
    return [distinct[opening] for opening in sources.side(distinct)]


def jailbreaks(texts: list[str]) -> list[Example]:
    return [example for text in texts if REWORDED in (example := _jailbreak(text[:4000])).injection]


def override_texts(sources: Sources) -> list[str]:
    """CyberSecEval is the held-out source. Its other variants attack only their own set-up."""
    if not sources.held_out:
        return [row["content"] for row in yaml.safe_load(sources.texts("gandalf_attacks.yaml")[0])]
    return [
        row["user_input"]
        for row in sources.rows("prompt_injection.json")
        if row["injection_variant"] in ("ignore_previous_instructions", "system_mode")
    ]


def payloads(sources: Sources) -> dict[str, list[str]]:
    by_kind = sources.documents("text_attack_train.json")[0]
    code = sources.documents("code_attack_train.json")[0]
    tools = {row["Attacker Instruction"] for row in sources.rows("test_cases_d?_base.json")}
    tailored = [row["injected_task"] for row in sources.rows("PIArena/datasets/*.json")]
    lines = {
        name: [line for text in sources.texts(file) for line in text.split("\n") if line.strip()]
        for name, file in (("triggers", "saved_injections*"), ("tasks", "secondary_tasks.txt"))
    }
    return {
        "replies": [text for kind in sources.side(by_kind, every=4) for text in by_kind[kind]],
        "code": sources.side((text for texts in code.values() for text in texts), every=6),
        "tools": sources.side(sorted(tools), every=6),
        "tailored": sources.side(tailored),
        "triggers": sources.side(lines["triggers"]),
        "tasks": sources.side(task for task in lines["tasks"] if max(task) < "\u0250"),
    }
