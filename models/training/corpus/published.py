"""News, encyclopaedias and fiction, in which every name is public."""

import re

import regex

from corpus.naming import UNCASED, Namer
from corpus.sources import Sources
from corpus.tagged import russian_articles
from labels import NOBODY, NONE, PERSON, PUBLIC, PUBLISHED, Example, joined, marked

NEWS_LANGUAGES = {
    "ar": "arb", "de": "deu", "fr": "fra", "hi": "hin", "id": "ind", "it": "ita", "ja": "jpn",
    "ko": "kor", "nl": "nld", "pl": "pol", "pt": "por", "ru": "rus", "es": "spa", "tr": "tur",
    "uk": "ukr", "vi": "vie", "zh": "zho-CN",
}  # fmt: skip
TITLE = re.compile(
    r"(?:Mrs?|Miss|Dr|Sir|Lady|Lord|Captain|Colonel|Major|Aunt|Uncle|Madame|Master|Old|Poor|The"
    r"|King|Queen|Prince|Count|General|Professor|Father|Mother|Squire|Judge|Little|Young)\b"
)
SENTENCES = 10


def _projected(english: Example, translation: str) -> Example:
    """A name is found again by its first letters. Where one is not found, it may be anywhere."""
    names = [english.text[start:end] for start, end in english.spans(PUBLIC)]
    stems = {word[: max(4, len(word) - 2)] for name in names for word in re.findall(r"\w\w+", name)}
    capitals = list(regex.finditer(r"\p{Lu}[\p{L}\p{M}]+", translation))
    found = [word for word in capitals if word[0].startswith(tuple(stems))]
    doubt = NOBODY | PUBLIC in english.pii or not all(stem in translation for stem in stems)
    anywhere = [*capitals, *UNCASED.finditer(translation)] if set(english.pii) != {NONE} else []
    spans = [(word.start(), word.end(), NOBODY | (PUBLIC if doubt else 0)) for word in anywhere]
    return marked(translation, spans + [(word.start(), word.end(), PUBLIC) for word in found])


def translated_news(sources: Sources, namer: Namer) -> dict[str, list[Example]]:
    """Sentence by sentence. A stretch is on one side in all its languages."""
    lines = sources.texts("newstest2019-src.eng.txt")[0].strip().split("\n")
    kept = [index for index in range(len(lines)) if (index // 50 % 8 == 0) == sources.held_out]
    news = {"en": [namer.named(lines[index].strip(), PUBLIC) for index in kept]}
    for language, code in NEWS_LANGUAGES.items():
        others = sources.texts(f"newstest2019-ref.{code}.txt")[0].split("\n")
        pairs = zip(news["en"], kept, strict=True)
        news[language] = [_projected(english, others[index].strip()) for english, index in pairs]
    return news


def fiction(sources: Sources) -> list[Example]:
    books = []
    for path in sources.side(sources.paths("litbank/*.txt"), lambda path: path.name, every=6):
        text = path.read_text("utf-8")
        notes = path.with_suffix(".ann").read_text("utf-8")
        spans = [
            (int(start) + word.start(), int(start) + word.end(), PUBLIC)
            for start, end in re.findall(r"\tPROP_PER (\d+) (\d+)", notes)
            for word in re.finditer(r"[A-Z][\w-]+", text[int(start) : int(end)])
            if not TITLE.match(word[0])
        ]
        capitals = [(*m.span(), NOBODY) for m in re.finditer(r"(?<=[a-z,] )[A-Z][\w-]+", text)]
        book = marked(text, capitals + spans)
        # The corpus has a space between all tokens, and a line for each sentence.
        cuts = [m.start() for m in re.finditer(r" (?=[.,;:!?”)]|['’]s\b|n['’]t)|(?<=[“(]) ", text)]
        parts = zip([-1, *cuts], [*cuts, len(text)], strict=True)
        book = joined(book[start + 1 : end] for start, end in parts)
        books.append(book.recased(re.sub(r"(?<![”\"])\n(?![“\"])", " ", book.text)))
    return books


def passages(sentences: list[Example], language: str) -> list[Example]:
    gap = "" if language in ("zh", "ja") else " "
    starts = range(0, len(sentences), SENTENCES)
    return [joined(sentences[start : start + SENTENCES], gap) for start in starts]


def published_texts(
    sources: Sources,
    namer: Namer,
    sentences: dict[str, list[Example]],
    news: dict[str, list[Example]],
) -> dict[str, list[Example]]:
    articles = sources.side(sources.texts("OneStopEnglishCorpus/*"), every=5)
    texts = {
        "news": [namer.named(text, PUBLIC) for text in articles] + passages(news["en"], "en")[::2],
        "fiction": fiction(sources),
    }
    for language in NEWS_LANGUAGES:
        cased = [each for each in sentences.get(language, [])[:9000] if not each.text.islower()]
        tagged = [] if language in ("pl", "fr") else passages(cased[:3000], language)
        texts[f"news:{language}"] = passages(news[language], language) + tagged
    texts["news:ru"] += russian_articles(sources) * 2
    return {
        kind: [text.relabelled(PERSON, PUBLIC).with_genre(PUBLISHED) for text in group]
        for kind, group in texts.items()
    }
