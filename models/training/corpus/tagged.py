"""Published sentences in which people marked the names, by language."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from corpus.sources import Sources
from labels import (
    ADDRESS,
    ANY_PII,
    NOBODY,
    NONE,
    ORGANISATION,
    PERSON,
    PLACE,
    UNKNOWN_HARM,
    Example,
    marked,
)

PERSON_TAGS: tuple[str, ...] = ("PER", "PERS", "PERSON", "PER.NAM", "PS", "PPL", "person")
PERSON_TAGS += ("researcher", "scientist")
SETTING_TAGS = {
    tag: label
    for label, tags in {
        PLACE: "LOC LOCATION LC PLC PLACE GPE GPE.NAM LOC.NAM location 地名 loc_name",
        ORGANISATION: "ORG ORGANIZATION ORGANISATION OG CORP ORG.NAM organisation university "
        "法人名 政治的組織名 org_name",
        NOBODY: "FAC STR GRP IND LOCderiv LOCpart ORGpart ORGderiv conference academicjournal "
        "施設名 その他の組織名 org_descr loc_descr",
    }.items()
    for tag in tags.split()
}
# A language, its files, the column of the token and what stands between tokens.
COLUMN_FILES = (
    ("zh", "zh_gsdsimp-ud-*", 1, ""),
    ("pt", "pt_bosque-ud-*", 1, " "),
    ("tr", "Turkish-Wiki-NER-Dataset/*", 0, " "),
    ("ar", "ArabicNER/data/*", 0, " "),
    ("ko", "klue-ner-v1.1_dev.train.tsv", 0, ""),
    ("hi", "HiNER/*", 0, " "),
    ("de", "ner/de/test.txt", 0, " "),
    ("ru", "ner/ru/train.txt", 0, " "),
    ("id", "indonlu/*", 0, " "),
    ("ko", "ko_train.conll", 0, " "),
    ("es", "es_train.conll", 0, " "),
    ("de", "de_train.conll", 0, " "),
    ("tr", "tr_train.conll", 0, " "),
    ("nl", "nl_train.conll", 0, " "),
    ("en", "CrossNER/*", 0, " "),
)
TAG = re.compile(r"[BILU]-([\w.]+)")
Token = tuple[str, int]


def _label(word: str, tags: str) -> int:
    kinds = TAG.findall(tags)
    if any(kind in PERSON_TAGS for kind in kinds):
        return PERSON
    if any(kind.startswith("PER") and kind != "PER.NOM" for kind in kinds):
        return ANY_PII
    setting = next((SETTING_TAGS[kind] for kind in kinds if kind in SETTING_TAGS), NONE)
    return NOBODY | ADDRESS if word[:1].isdigit() and setting & PLACE else setting


def from_tokens(tokens: Iterable[Token], gap: str) -> Example:
    text, last = "", NONE
    spans: list[tuple[int, int, int]] = []
    for word, label in tokens:
        if text and not re.match(r"[.,!?:;)%،।»]|['’]\w", word) and text[-1] not in "(«¿":
            text += gap
        start = spans.pop()[0] if label == last != NONE else len(text)
        text += word
        if label != NONE:
            spans.append((start, len(text), label))
        last = label
    # A Turkish case ending is labelled with its name, and an English one is not.
    spans += [(*m.span(), NOBODY | PERSON) for m in re.finditer(r"(?<=\w)['’][a-zçğıöşü]+", text)]
    return marked(text, spans)


def _columns(text: str, column: int, gap: str) -> Iterator[Example]:
    for block in re.split(r"\n\r?\n", text):
        lines = (line for line in block.split("\n") if line and not line.startswith(("# ", "## ")))
        rows = (line.split("\t" if "\t" in line else " ") for line in lines)
        words = ((row[column], " ".join(row[column + 1 :])) for row in rows if len(row) > 1)
        yield from_tokens(((w, _label(w, tags)) for w, tags in words if w != "$#$"), gap)


def weibo_posts(sources: Sources) -> list[Example]:
    texts = (re.sub(r"(?m)^(.)\d+\t", r"\1\t", text) for text in sources.texts("weiboNER*"))
    return [post.with_harm(UNKNOWN_HARM) for text in texts for post in _columns(text, 0, "")]


def _japanese(sources: Sources) -> list[Example]:
    kinds = SETTING_TAGS | {"人名": PERSON}
    examples = [
        marked(
            row["text"],
            [(e["span"][0], e["span"][1], kinds.get(e["type"], NONE)) for e in row["entities"]],
        )
        for row in sources.rows("ner-wikipedia-dataset/ner.json")
    ]
    treebank = sources.texts("ja_gsd-ud-dev.ne.conllu")[0]
    return examples + list(_columns(re.sub(r"\t[^\t\n]*NE=", "\t", treebank), 1, "")) * 2


def _old_french(sources: Sources) -> Iterator[Example]:
    """Scanned newspapers, without the sentences that are full of misread letters."""
    text = sources.texts("enp_FR.bnf.bio")[0].replace("\n. O\n", "\n. O\n\n")
    for example in _columns(text, 0, " "):
        if re.fullmatch(r"[A-ZÉ][\w ,'’.-]{40,300}", example.text):
            yield example


def russian_articles(sources: Sources) -> list[Example]:
    articles = []
    for path in sources.paths("factRuEval-2016/*.txt"):
        rows = (line.split() for line in path.with_suffix(".spans").read_text("utf-8").split("\n"))
        kinds = SETTING_TAGS | dict.fromkeys(("name", "surname", "patronymic", "nickname"), PERSON)
        spans = [
            (int(r[2]), int(r[2]) + int(r[3]), kinds[r[1]]) for r in rows if r and r[1] in kinds
        ]
        articles.append(marked(path.read_text("utf-8"), spans))
    return sources.side(articles, lambda article: article.text, every=6)


def judgments(sources: Sources, language: str) -> list[Example]:
    kinds = {"PER": PERSON, "ADDRESS": NOBODY | ADDRESS, "ORG": NOBODY, "LOC": PLACE}
    return [
        marked(row["text"], [(s, e, kinds.get(kind, NONE)) for s, e, kind in row["label"]])
        for text in sources.texts(f"MultiLeg-dataset/data/{language}/*")
        for row in map(json.loads, text.strip().split("\n"))
    ]


def without_countries(example: Example, countries: set[str]) -> Example:
    """The sources count a country as a place, but it says too little about anyone."""
    for start, end in example.spans(PLACE):
        name = example.text[start:end].lower()
        if name in countries:
            example = example.with_pii(start, end, NONE)
        elif len(name) > 4 and countries & {name[:-1], name[:-2], name[:-1] + "я", name[:-1] + "а"}:
            example = example.with_pii(start, end, NOBODY)
    return example


def tagged_sentences(sources: Sources) -> dict[str, list[Example]]:
    """In the order of their files, so that neighbours are often from one article."""
    found: dict[str, list[Example]] = defaultdict(list)
    for language, pattern, column, gap in COLUMN_FILES:
        lower = "_train.conll" in pattern
        for text in sources.texts(pattern):
            found[language] += _columns(text[:2_000_000] if lower else text, column, gap)
    found["ja"] = _japanese(sources)
    found["fr"] = list(_old_french(sources))
    found["pl"] = judgments(sources, "pl")
    found["en"] += judgments(sources, "en")
    return {
        language: [
            sentence
            for index, sentence in enumerate(sentences)
            if len(sentence) > 8 and (index // 20 % 16 == 0) == sources.held_out
        ]
        for language, sentences in found.items()
    }
