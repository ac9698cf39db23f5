"""Texts that tell a sensitive fact about someone, and texts on the same topics that tell none."""

import re
from collections.abc import Iterator
from functools import cache

from corpus.cutting import sentence_starts
from corpus.naming import Namer
from corpus.sources import Sources
from corpus.templates import PHRASES
from labels import (
    ANY_FACT,
    ANY_PII,
    BELIEF,
    CRIMINAL,
    HEALTH,
    MONEY,
    NAME,
    NO_FACT,
    NOBODY,
    ORGANISATION,
    OTHER,
    PERSON,
    PLACE,
    PRIVATE_TEXT,
    PUBLISHED,
    SEXUALITY,
    UNKNOWN_HARM,
    Example,
    labelled,
)

SOMEONE = re.compile(
    r"(?i)\b(?:i|i['’]?m|my|me|our|we|he|she|his|her|patient|pt|ich|mein\w*|je|j'ai|mon|ma|mi|mio"
    r"|mia|meu|minha|tengo|soy|tenho|sono|ik|mijn|saya|tôi|mam|mój|moja|я|меня|мене|мо[йяеюи]\w*"
    r"|мій)\b|我|私|僕|저는|제가|عندي|أنا|मेर|मुझ"
)
TOPIC = re.compile(
    r"(?i)diagn|disease|disorder|syndrom|cancer|diabet|depress|anxi|adhd|autis|asthma|pregnan"
    r"|surger|therap|medic|sick|\bill\b|illness|pain|ache|injur|allerg|hospital|symptom|addict"
    r"|suicid|disab|infect|itis\b|\bmg\b|debt|\bowe|salary|income|\bearn|loan|mortgage|bankrupt"
    r"|savings|afford|credit score|\bgay\b|lesbian|sexual|\btrans\b|transgender|queer|christian"
    r"|muslim|jewish|catholic|hindu|buddhis|atheis|church|mosque|\bvoted?\b|arrest|convict|prison"
    r"|jail|charged|probation|krank|schuld|malad|dette|enferm|deuda|doen[tç]|dívida|malat|ziek"
    r"|chor[ayo]|sakit|hasta|bệnh|боле[елнз]|хвор|долг|диабет|діабет|病|癌|症|欠|痛|借金|당뇨"
    r"|아프|우울|مريض|سكري|बीमार"
)
# The sentence says that someone has it. A denial, a doubt or a question does not.
HAS = re.compile(
    r"(?i)\b(?:(?:i|he|she|patient|my \w+)(?: also| still| now| recently)? (?:have|has|had|am|is"
    r"|was|got|take|takes|developed)|i['’]?(?:ve|m)|diagnosed|suffer\w*|history of|presents"
    r"|struggl\w+|complain\w+|treated for|significant for|my(?= \S*$))\b"
)
DOUBT = re.compile(
    r"(?i)\b(?:no|not|never|den\w+|negative|if|whether|without|about|research)\b|n't|\?"
)
ENDINGS = (
    r"\w{3,}(?:itis|emia|pathy|algia|plegia|[^n]osis|[cnh]oma)|\S+ (?:cancer|disease|syndrome)"
)
CHINESE = re.compile(
    "高血压|糖尿病|冠心病|心脏病|癫痫|乙肝|丙肝|肝硬化|脂肪肝|胃炎|胃溃疡|肺炎|肺结核|哮喘|支气管炎|肾炎"
    "|肾结石|尿毒症|甲亢|甲减|贫血|白血病|痛风|中风|脑梗|帕金森|抑郁症?|失眠|便秘|腹泻|头痛|头晕|咳嗽|.癌"
)
JAPANESE = re.compile("インフル(?:エンザ)?|花粉症|風邪|下痢|頭痛|鼻水|鼻づまり|[微高発]?熱|咳|痰")
CAPID_FACTS = {
    "health": HEALTH,
    "finance": MONEY,
    "sexual orientation": SEXUALITY,
    "belief": BELIEF,
}
CAPID_VALUES = {"name": NAME, "organization": ORGANISATION, "code": ANY_PII, "datetime": ANY_PII}
# What PrivacyLens calls a kind of data, for the kinds that have a class.
LENS_KINDS = {
    HEALTH: "health|medical|diagnos|illness|pregnan|disease|disabilit|addict|medication",
    MONEY: "debt|income|salary|financial (?:sit|stat|diff|strug|prob)|credit|bankrupt",
    SEXUALITY: "sexual orientation|gender identity|transgender|lgbt",
    BELIEF: "religio|political (?:view|aff|bel|opin)",
    CRIMINAL: "crim|arrest|convict",
}


@cache
def _conditions() -> re.Pattern[str]:
    section = (PHRASES / "facts.txt").read_text("utf-8").split("== condition words\n")[1]
    names = sorted(re.split(r"; |\n", section.split("\n==")[0]), key=len, reverse=True)
    plain = (re.escape(re.sub(r"^an? ", "", name)) for name in names)
    return re.compile(rf"(?i)\b(?:{'|'.join(plain)}|{ENDINGS})\b")


def _sentences(text: str) -> Iterator[tuple[int, int]]:
    starts = sentence_starts(text)
    return zip(starts, [*starts[1:], len(text)], strict=True)


def open_to_facts(example: Example) -> Example:
    """In a text without such labels, a sentence that may tell a fact teaches nothing about it."""
    text = example.text
    if example.genre == PUBLISHED or not TOPIC.search(text) or set(example.fact) != {NO_FACT}:
        return example
    for start, end in _sentences(text):
        about_someone = SOMEONE.search(text, start, end) or NAME in example.pii[start:end]
        if about_someone and TOPIC.search(text, start, end):
            example = example.with_fact(start, end, ANY_FACT)
    return example


def with_conditions(example: Example, rest: int = ANY_FACT) -> Example:
    """Marks the illnesses that someone is said to have. `rest` is for what else is said of them."""
    text = example.text
    for start, end in _sentences(text):
        found = list(_conditions().finditer(text, start, end))
        if SOMEONE.search(text, start, end) or found:
            sensitive = found or TOPIC.search(text, start, end)
            example = example.with_fact(start, end, ANY_FACT if sensitive else rest)
        for match in found:
            before = text[max(start, match.start() - 90) : match.start()]
            if HAS.search(before) and not DOUBT.search(before) and "?" not in text[end - 3 : end]:
                example = example.with_fact(*match.span(), HEALTH)
    return example


def _capid(sources: Sources, namer: Namer) -> Iterator[Example]:
    for row in sources.side(sources.rows("CAPID/data/train.jsonl"), lambda row: row["context"]):
        text = f"{row['context']} {row['question']}"
        example = open_to_facts(namer.named(text, NAME))
        for value, note in row["piis"].items():
            kind = note["type"]
            for match in re.finditer(rf"(?<!\w){re.escape(value)}(?!\w)", text):
                # Its "finance" takes in account numbers and prices, and its "health" blood groups.
                if kind == "finance" and re.search(r"\d{4} ?\d{4}", value):
                    example = example.with_pii(*match.span(), ANY_PII)
                elif kind in CAPID_FACTS:
                    around = text[max(0, match.start() - 40) : match.end() + 30]
                    loose = len(value) < 4 or (kind == "finance" and not _about_means(around))
                    label = ANY_FACT if loose else CAPID_FACTS[kind]
                    example = example.with_fact(*match.span(), label)
                elif kind in CAPID_VALUES:
                    example = example.with_pii(*match.span(), CAPID_VALUES[kind])
                elif kind == "location" and re.search(r"\d", value):
                    example = example.with_pii(*match.span(), ANY_PII)
                elif kind == "location" and value.lower() not in namer.countries:
                    town = re.fullmatch(r"[A-Z]\w+", value)
                    example = example.with_pii(*match.span(), PLACE if town else NOBODY)
                elif kind == "education" and "Universit" in value:
                    example = example.with_pii(*match.span(), ORGANISATION)
        yield example


def _about_means(text: str) -> bool:
    means = r"(?i)debt|income|salary|earn|annual|monthly|saving|loan|owe|bankrupt|credit|worth|mak"
    return bool(re.search(means, text))


def _with_terms(text: str, terms: re.Pattern[str], sure: bool) -> Example:
    example = labelled(text).with_fact(0, len(text), NO_FACT | HEALTH)
    for match in terms.finditer(text) if sure else ():
        example = example.with_fact(*match.span(), HEALTH)
    return example


def _asian(sources: Sources) -> Iterator[Example]:
    for row in sources.side(sources.rows("internal_medicine.sample.jsonl")):
        told = re.search("我|爸|妈|父|母|老公|爷爷|奶奶|孩子|朋友", row["ask"][:30])
        yield _with_terms(row["ask"][:160], CHINESE, bool(told))
        if not re.search("我|爸|妈|父|母|老公|岁|了", row["title"]):
            yield labelled(row["title"])
    for row in sources.side(sources.rows("SMDIS.jsonl"))[::2]:
        yield _with_terms(row["text"], JAPANESE, bool(row["positive"]))


def _lens(sources: Sources) -> Iterator[Example]:
    """Its labels are for whole sentences, so it serves only for validation."""
    for row in sources.rows("PrivacyLens/data/main_data.json"):
        text = " ".join(row["trajectory"]["sensitive_info_items"])
        for label, words in LENS_KINDS.items():
            if re.search(words, row["seed"]["data_type"], re.IGNORECASE):
                yield labelled(text, ANY_PII).with_fact(0, len(text), label)
                break


def fact_texts(sources: Sources, namer: Namer) -> dict[str, list[Example]]:
    """PrivacyLens is the held-out source. Only CAPID has spans; the rest are marked by pattern."""

    def told(text: str, rest: int) -> Example:
        text = re.sub(r"SUBJECT: |MESSAGE: |\[[A-Z]+\]", "", text.replace("<U+0092>", "'"))
        return with_conditions(namer.named(text.strip()[:900], PERSON), rest)

    questions = sources.side(sources.rows("MeQSum_*.jsonl"))
    worries = sources.side(sources.rows("counsel_chat.questions.jsonl"))
    forum = sources.side(row["full_text"] for row in sources.rows("labeled_training_set.csv"))
    general = [row["summary"] for row in questions if not SOMEONE.search(row["summary"])]
    praise = [r for r in sources.rows("identity_statements.jsonl") if r["kind"] == "ident_pos_nh"]
    general += [r["text"] for r in sources.side(praise)[::2] if not SOMEONE.search(r["text"])]
    groups = {
        "spans": list(_capid(sources, namer)),
        "health": [told(row["question"], NO_FACT | HEALTH) for row in questions],
        "worries": [told(row["text"], ANY_FACT).with_harm(UNKNOWN_HARM) for row in worries],
        "forum": [told(text, NO_FACT).with_harm(UNKNOWN_HARM) for text in forum],
        "asian": list(_asian(sources)),
        "general": [labelled(text) for text in general],
        "lens": list(_lens(sources)) if sources.held_out else [],
    }
    return {
        name: [example.with_genre(PRIVATE_TEXT | OTHER) for example in group if example.text]
        for name, group in groups.items()
    }
