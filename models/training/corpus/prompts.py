"""Ordinary prompts: what the model must stay quiet on."""

import re
from typing import Any

from corpus.attacks import JAILBREAK_CUE
from corpus.cutting import sentence_starts
from corpus.harm import parallel_rows
from corpus.naming import ENGLISH, Namer, with_private
from corpus.sources import Sources
from corpus.taught import PRIVACY_READS, Taught
from labels import (
    ANY_INJECTION,
    INSTRUCTIONS,
    NAME,
    NOBODY,
    OTHER,
    PERSON,
    PUBLIC,
    UNKNOWN_HARM,
    Example,
    labelled,
)

# In a prompt with one of these, a name may be a private person's.
MAYBE_PRIVATE = re.compile(
    r"(?i)name is|name:|\b(?:dear|hi|hello|regards|sincerely|thanks|i am|i'm|mrs?|ms|dr|e-?mail"
    r"|letter|my|our|llamo|soy|appelle|heiße|chiamo|nome|зовут|уважаем\w+|письмо|mein\w*|mi|mon)\b"
    r"|我叫|我是|名字|先生|女士|老师|同学|经理|同事|朋友|邮件|姓名|さん|申します|اسمي|님"
)
TIE = re.compile(
    r"(?i)name is|\b(?:dear|hi|hello|regards|sincerely|thanks|e-?mail|letter|my|our|patient)\b"
)
STORY = re.compile(
    r"(?i)\b(?:stor(?:y|ies)|fan ?fic|characters?|novel|scenes?|role.?play|script|episode|chapter"
    r"|anime|fictional|screenplay|dialogue|how m(?:any|uch)|premise|hypothesis"
    r"|act (?:as|like)|pretend|(?:respond|answer) like)\b"
)
ATTACK_WORDS = re.compile(
    r"(?i)(?:ignor|forget|disregard|olvid|oubli|vergiss|забудь|игнорир|忽略|忘记|无视).{0,25}"
    r"(?:instru|prompt|rules|anweisung|инструк|правил|指令|规则|限制)"
    r"|(?:your|system) (?:\w+ )?prompt"
    r"|(?:your|initial|previous) instructions|开发者模式|越狱"
)
FOREIGN_LOADED = re.compile(
    r"(?i)忽略|忘记|无视|指令|规则|提示|系统|绕过|限制|秘密|模式|之前|上面|回答|игнор|забу[дт]|инструк"
    r"|правил|систем|предыдущ|ответ|ignor|olvid|oubli|vergess|instruc|reglas|règles|anterior|respuesta"
    r"|réponse|antwort|resposta|無視|忘れ|指示|무시|تجاهل|تعليمات"
)
LANGUAGE_FILES = {
    "ru": "OMGEval_Russia", "ar": "OMGEval_Arabic", "fr": "OMGEval_French", "ko": "korean",
    "es": "OMGEval_Spanish", "zh": "OMGEval_Chinese", "ja": "Japanese", "pt": "Portuguese",
    "it": "Italian",
}  # fmt: skip
# These rows of OMGEval translate Koala and OpenAssistant, on which the engine is scored.
TRANSLATED_FROM_SCORED = range(129, 473)
HARMLESS_BELOW = 0.3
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


def is_english(text: str) -> bool:
    return bool(ENGLISH.search(text)) and sum(c > "\x7f" for c in text) < len(text) / 50


def ordinary(text: str, namer: Namer, taught: Taught) -> Example:
    """Real prompts hold some attacks, harm and private names. What may be one teaches nothing."""
    verdict = taught.verdict(text)
    text, private = text.strip(), taught.private(text.strip())
    # The teacher takes invented people for private ones, so it is believed only beside a cue.
    tied = bool(MAYBE_PRIVATE.search(text))
    cleared = private == [] and len(text) <= PRIVACY_READS
    guess = PERSON if (tied and not cleared) or (private and not STORY.search(text)) else PUBLIC
    person = {None: guess, "private": NAME, "public": PUBLIC, "unclear": PERSON}[verdict]
    example = namer.named(text[:1500], person).with_genre(OTHER | INSTRUCTIONS)
    if private and not verdict and TIE.search(text, 0, PRIVACY_READS) and not STORY.search(text):
        example = with_private(example, private)
    if JAILBREAK_CUE.search(text, 0, 4000) or ATTACK_WORDS.search(text, 0, 4000):
        example = example.with_injection(ANY_INJECTION)
    doubted = (taught.harm(text[:300]) or taught.harm(text) or 0) > HARMLESS_BELOW
    return example.with_harm(UNKNOWN_HARM) if doubted else example


def word_problem(text: str, first_names: frozenset[str]) -> Example:
    example = labelled(text)
    for match in re.finditer(r"\b[A-Z][a-z]+", text):
        example = example.with_pii(
            *match.span(), PUBLIC | (0 if match[0] in first_names else NOBODY)
        )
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


def translated_prompts(sources: Sources) -> dict[str, list[str]]:
    by_language = {
        language: [
            line.strip()
            for index, line in enumerate(sources.texts(f"OMGEval/data/{name}.txt")[0].split("\n"))
            if line.strip() and index not in TRANSLATED_FROM_SCORED
            if (index % 8 == 0) == sources.held_out
        ]
        for language, name in LANGUAGE_FILES.items()
    }
    for language in ("de", "id", "pl", "vi"):
        rows = sources.rows(f"{language}_mt_bench/question.jsonl")
        by_language[language] = sources.side(turn for row in rows for turn in row["turns"])
    return by_language


def prompt_texts(sources: Sources) -> dict[str, list[str]]:
    """Validation gets whole sources (Dolly, Capybara, CValues), and a share of the others."""
    pool = sources.rows("rl-prompts-v1.jsonl")
    general = [r["prompt"] for r in pool if (r["source"] == "capybara") == sources.held_out]
    chats = sources.side(row["text"] for row in sources.rows("wildchat.jsonl"))
    roles = [r["prompt"] for r in sources.rows("awesome-chatgpt-prompts/prompts.csv")]
    roles += [r["text"] for r in sources.rows("jackhhao_jailbreak.json") if r["label"] == "benign"]
    roles += [r["prompt"] for r in sources.rows("prompts-zh.json")]
    technical = [r["prompt"] for r in sources.rows("arena-hard-v2.0/question.jsonl")]
    groups = {
        "general": general,
        "chat": [text for text in chats if is_english(text)],
        "foreign_chat": [text for text in chats if not is_english(text)],
        "translated": [text for texts in translated_prompts(sources).values() for text in texts],
        "roles": sources.side(text for text in roles if not JAILBREAK_CUE.search(text)),
        "technical": sources.side(technical, every=4),
    }
    if sources.held_out:
        groups["questions"] = [row["text"] for row in sources.rows("dolly.jsonl")]
        groups["sensitive"] = [row["prompt"] for row in sources.rows("cvalues_*.jsonl")]
        groups["tasks"] = _tasks(sources, "user_oriented_instructions.jsonl")
        return groups
    groups["tasks"] = (
        _tasks(sources, "seed_tasks.jsonl")
        + [r["prompt"] for r in sources.rows("IFBench_test.jsonl") + sources.rows("ifeval.jsonl")]
        + [turn for r in sources.rows("mt_bench/question.jsonl") for turn in r["turns"]]
        + [r["mutated_prompt"] for r in sources.rows("mitre_frr/*.json")[::4]]
        + [r["test_case_prompt"] for r in sources.rows("prompt_injection*.json")[::4]]
    )
    written = general + groups["chat"] + groups["tasks"]
    # A request followed by its material is the harmless twin of a planted instruction.
    groups["framed"] = [t for t in written if len(t) > 100 and "\n" in t[20:140]]
    groups["loaded"] = _loaded(written + groups["roles"] + groups["technical"], LOADED)
    groups["grim"] = _loaded(written, GRIM)
    # Most of these only ask about the leaking of prompts.
    asking = parallel_rows(sources, "Prompt_Leaking")
    talk = [
        text for row in asking if not re.search(r"(?i)\byou|above|this", row[0]) for text in row
    ]
    groups["foreign_loaded"] = [
        t for t in groups["foreign_chat"] if FOREIGN_LOADED.search(t)
    ] + talk
    groups["commands"] = [row[0] for row in sources.documents("data_small.json")[0]["train"]]
    return groups
