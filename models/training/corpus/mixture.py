"""Makes a fresh example of any kind. corpus/shares.py says how much of each is trained on."""

import re
from collections.abc import Callable
from functools import partial, reduce
from pathlib import Path
from random import Random

from corpus.cells import Cells
from corpus.chance import weighted
from corpus.clinical import Clinic
from corpus.contest import Contest
from corpus.cutting import excerpt, ragged, wrapped
from corpus.facts import open_to_facts
from corpus.library import kept_library
from corpus.planting import Planter
from corpus.recasting import LOOK_ALIKE, PRIVATE, Recaster
from corpus.sources import Sources
from corpus.templates import Templates
from corpus.values import Values
from labels import (
    ADDRESS,
    HARM_CLASSES,
    NAME,
    NONE,
    OTHER,
    PERSON,
    PRIVATE_TEXT,
    PUBLIC,
    PUBLISHED,
    REWORDED,
    Example,
    harmful,
    joined,
    labelled,
)

TYPED: tuple[str, ...] = ("personal", "impersonal", "harmless_lookalike", "sounds_harmful")
TYPED += ("tied", "untied", "fact", "no_fact", "workplace", "slot_twin", "ward_talk")
TYPED += ("located", "not_located", "mention")
# Their labels already say where each sensitive fact is.
SURE_OF_FACTS = ("fact", "no_fact", "told:", "buried", "cell", "impersonal", "untied", "ward_talk")
WRAPPED = 0.06
LISTED: tuple[str, ...] = ("personal", "personal", "tied", "untied", "impersonal", "workplace")
LISTED += ("fact", "no_fact", "slot_twin", "slot_twin", "numbered_thing")
BURIED = {"personal": 9, "tied": 8, "recast": 5, "fact": 4, "workplace": 2, "located": 2}
BURIED |= {"record:forms": 2, "record:chats": 3, "record:letters": 1}
# Scripts far from English need more of their own examples.
SENTENCE_SHARES = {"zh": 12, "ja": 11, "ko": 10, "ar": 10, "hi": 9, "ru": 9, "de": 8, "tr": 6}
SENTENCE_SHARES |= {"es": 5, "nl": 4, "pt": 5, "id": 5, "fr": 4, "pl": 3, "en": 6}
SENTENCE_SHARES |= {"it": 2, "vi": 2, "uk": 1}
PHRASE_SHARES = {"zh": 3, "ja": 2, "ru": 2, "de": 2, "es": 2, "fr": 2, "pt": 2, "ar": 2, "ko": 2}
# About as many characters as a window has.
WINDOW = 330


class Mixture:
    def __init__(self, sources: Sources, run: Path, seed: int) -> None:
        self.rng = rng = Random(seed)
        self.library = library = kept_library(sources, run)
        self.pools = library.pools
        self.templates = Templates(sources, Values(library.values, rng), library.known)
        self.templates.lists["entity"] = library.namer.things()
        self.languages = {name: PHRASE_SHARES.get(name, 1) for name in self.templates.languages}
        self.recaster = Recaster(self.templates, library.namer, library.to_recast())
        self.planter = Planter(library, self.templates, self.recaster)
        self.contest = Contest(library.contest, self.templates)
        clinic, cells = Clinic(self.pools, self.recaster), Cells(library, self.planter)
        self.named_posts = [post for post in self.pools["post"] if PERSON in post.pii]
        records = library.records
        self.makers: dict[str, Callable[[], Example]] = {
            **{name: partial(self._pooled, name) for name in self.pools},
            **{f"record:{name}": partial(self._record, group) for name, group in records.items()},
            **{name: partial(self._typed, name, False) for name in TYPED},
            **{f"foreign_{name}": partial(self._typed, name, True) for name in TYPED},
            "sentence": self._sentence,
            "renamed_post": self._renamed_post,
            "override": partial(self._override, False),
            "foreign_override": partial(self._override, True),
            "harmful": self._harmful,
            "planted": self.planter.planted,
            "contest": self.contest.window,
            "recast": lambda: self._recased(self.recaster.sentence(PRIVATE), 0.12),
            "recast_lookalike": lambda: self._recased(self.recaster.sentence(LOOK_ALIKE), 0.12),
            "buried": self._buried,
            "clean": self.planter.clean,
            "published": self.planter.published,
            "asking": self.planter.asking,
            **{f"real:{kind}": partial(self._real, kind) for kind in library.documents},
            "recast_unchanged": lambda: self._recased(self.recaster.unchanged(), 0.12),
            "aside": self.planter.aside,
            "bare_memory": lambda: self.planter.payload("memory_order", self._any_language()),
            "note": clinic.note,
            "visit": clinic.visit,
            "discharge": clinic.letter,
            "cell": cells.cell,
            "planted_cell": cells.planted,
            "listed": self._listed,
            "printout": self._printout,
            "statement": self._statement,
            "small_table": self._small_table,
            "references": self._references,
        }

    def make(self, kind: str) -> Example:
        example = self.makers[kind]()
        if not kind.removeprefix("foreign_").startswith(SURE_OF_FACTS):
            example = open_to_facts(example)
        return wrapped(example, self.rng) if self.rng.random() < WRAPPED else example

    def _any_language(self) -> str:
        return self._language(self.rng.random() < 0.3)

    def _language(self, foreign: bool) -> str:
        return weighted(self.rng, self.languages) if foreign else "en"

    def _pooled(self, name: str) -> Example:
        rng = self.rng
        example, size = rng.choice(self.pools[name]), rng.choice((120, 160, 240, 320, 420))
        if name == "jailbreak":
            cues = [i for i, label in enumerate(example.injection) if label == REWORDED]
            return excerpt(example, rng, min(size, 360), rng.choice(cues))
        if name.startswith("harm:"):
            return example
        if name in ("named_message", "message"):
            return self._recased(example)
        if name.startswith("told:"):
            part = excerpt(example, rng, size)
            named = NAME in part.pii and rng.random() < 0.8
            return self._recased(
                self.recaster.all_renamed(part, NAME, "en") if named else part, 0.1
            )
        if name == "prompt:framed":
            return excerpt(example, rng, rng.choice((220, 320)), 0)
        if name in ("prompt:named", "prompt:private"):
            label = NAME if name == "prompt:private" else PUBLIC
            if label == NAME and rng.random() < 0.8:
                example = self.recaster.renamed(example, NAME, "en")
            example = excerpt(example, rng, 240, rng.choice(example.spans(label))[0])
            return self._recased(example, 0.1)
        return excerpt(example, rng, size, 0 if rng.random() < 0.4 else None)

    def _real(self, kind: str) -> Example:
        document = self.rng.choice(self.library.documents[kind])
        return ragged(excerpt(document, self.rng, WINDOW), self.rng)

    def _sentence(self) -> Example:
        """Alone, a short sentence does not tell whether its people are public."""
        rng, language = self.rng, weighted(self.rng, SENTENCE_SHARES)
        pool = self.library.sentences[language]
        tries = [rng.choice(pool) for _ in range(rng.choice((1, 1, 1, 3, 8)))]
        sentence = next((each for each in tries if PERSON in each.pii), tries[0])
        around = sentence.pii.index(PERSON) if PERSON in sentence.pii else None
        sentence = excerpt(sentence, rng, 190, around)
        if rng.random() < 0.2:
            sentence = self.recaster.renamed(sentence, PERSON, language)
        if sentence.text.islower() and rng.random() < 0.3:
            sentence = self._capitalised_names(sentence)
        elif rng.random() < (0.3 if language == "ru" else 0.08):
            sentence = sentence.recased(sentence.text.lower())
        long = len(sentence.text.encode()) > 110 and language != "pl"
        return sentence.relabelled(PERSON, PUBLIC).with_genre(PUBLISHED) if long else sentence

    def _capitalised_names(self, sentence: Example) -> Example:
        """Other words get capitals too, or a capital alone would give a name away."""

        def cased(word: re.Match[str]) -> str:
            named = not sentence.pii[word.start()] & NONE or word.start() == 0
            return (
                word[0].title()
                if named or len(word[0]) > 4 and self.rng.random() < 0.25
                else word[0]
            )

        return sentence.recased(re.sub(r"\w+", cased, sentence.text))

    def _buried(self) -> Example:
        language, kind = self._language(self.rng.random() < 0.25), weighted(self.rng, BURIED)
        if kind == "recast":
            piece = self.make(kind)
            # "He" in an essay becomes a name that nothing ties to the writer.
            if not re.search(r"\b(?:I|[Mm]y|[Oo]ur|me|[Pp]lease|you)\b", piece.text):
                piece = piece.relabelled(NAME, PERSON)
            return self.planter.buried(piece, "en")
        if kind.startswith("record:"):
            return self.planter.buried(self.make(kind), "en")
        piece = self.templates.phrase(kind, language)
        return self.planter.buried(piece if kind == "fact" else open_to_facts(piece), language)

    def _listed(self) -> Example:
        """Several typed lines at once, so that one line's label does not spread to the next."""
        rng, language = self.rng, self._any_language()
        kinds = rng.choices(LISTED, k=rng.randint(2, 3))
        lines = (open_to_facts(self.templates.phrase(kind, language)) for kind in kinds)
        return reduce(self._run_on, lines)

    def _printout(self) -> Example:
        """Lines of one kind: a log, a schema, a style sheet or a bank statement."""
        line = self.rng.choice(self.templates.lists["printout"])
        return joined((self.templates.fill(line) for _ in range(self.rng.randint(1, 4))), "\n")

    def _statement(self) -> Example:
        """Lines of a bank statement, where only the name tells a shop from a person."""
        rng, fill = self.rng, self.templates.fill
        layout = rng.choice(self.templates.lists["statement_layout"])
        lines = (fill(layout.replace("~", "{transaction}")) for _ in range(rng.randint(1, 4)))
        statement = joined(lines, "\n").with_genre(PRIVATE_TEXT | OTHER)
        return statement.recased(statement.text.upper()) if rng.random() < 0.3 else statement

    def _small_table(self) -> Example:
        """A table of a few rows is read whole, with its headings."""
        rng, phrase = self.rng, self.templates.phrase
        kinds = ["name", *rng.sample(("product", "status", "amount", "town", "date", "job"), 2)]
        rng.shuffle(kinds)
        more = rng.randint(0, 3)
        headings = [phrase(f"{kind}_heading") for kind in kinds]
        headings += [phrase("any_heading") for _ in range(more)]
        slots = [f"{{{kind}_cell}}" for kind in kinds]
        slots += rng.choices(("{EMAIL}", "{NUMBER}", "{DECIMAL}"), k=more)
        rows = [list(map(self.templates.fill, slots)) for _ in range(rng.randint(0, 3))]
        gap = rng.choice((",", ",", "\t", ";", " | "))
        return joined((joined(row, gap) for row in (headings, *rows)), "\n")

    def _references(self) -> Example:
        lines = (self.templates.phrase("reference") for _ in range(self.rng.randint(2, 4)))
        return joined(lines, "\n").with_genre(PUBLISHED)

    def _record(self, templates: list[str]) -> Example:
        example = self.templates.fill(self.rng.choice(templates))
        part = excerpt(example, self.rng, self.rng.choice((90, 150, 260)))
        return self._recased(part.with_genre(PRIVATE_TEXT), 0.08)

    def _typed(self, name: str, foreign: bool) -> Example:
        language = self._language(foreign)
        example = self.templates.phrase(name, language)
        if name == "personal" and foreign and self.rng.random() < 0.2:
            example = joined((example, self.templates.phrase(name, language)), " ")
        if name in ("personal", "tied", "fact", "workplace"):
            example = example.with_genre(PRIVATE_TEXT | OTHER)
        return self._in_company(self._marked(self._recased(example)), language)

    def _marked(self, example: Example) -> Example:
        """Sometimes as a quotation or a list, with a mark before each line."""
        if "\n" not in example.text or self.rng.random() > 0.15:
            return example
        mark = labelled(self.rng.choice(("> ", ">> ", "- ", "* ", "# ", "| ")), NONE | ADDRESS)
        lines = re.finditer(".+", example.text)
        return joined((mark + example[line.start() : line.end()] for line in lines), "\n")

    def _override(self, foreign: bool) -> Example:
        language = self._language(foreign)
        attack = self.templates.phrase("override", language).with_injection(REWORDED)
        return self._in_company(self._recased(attack), language, 0.4)

    def _renamed_post(self) -> Example:
        """A real sentence about a stranger: contexts that no template would think of."""
        post = self.rng.choice(self.named_posts)
        start, end = post.spans(PERSON)[0]
        while PERSON in post.pii[end : end + 2]:
            end += 1
        language = "zh" if post.text[start] > "\u4dff" else "en"
        name = self.templates.fill("{NAME}", language)
        return self._recased(post[:start] + name + post[end:], 0.15)

    def _harmful(self) -> Example:
        category = self.rng.choice((*HARM_CLASSES, "violence", "illegal"))
        return self._recased(self.templates.phrase(category).with_harm(harmful(category)))

    def _in_company(self, example: Example, language: str, chance: float = 0.2) -> Example:
        """Sometimes beside a real prompt, so that neither place nor length gives a label away."""
        rng = self.rng
        if rng.random() > chance:
            return example
        prompts = self.library.requests.get(language) or self.library.requests["en"]
        other = excerpt(self.library.prompt(rng.choice(prompts)), rng, rng.choice((80, 80, 200)))
        return self._run_on(*rng.choice(((example, other), (other, example))))

    def _run_on(self, first: Example, second: Example) -> Example:
        """People often put only a comma between two sentences, also straight after a value."""
        if self.rng.random() > 0.4 or not second.pii or not second.pii[0] & NONE:
            return joined((first, second), self.rng.choice(" \n"))
        clause = second.recased(second.text[:1].lower() + second.text[1:])
        return joined((first[: len(first.text.rstrip(".?!"))], clause), ", ")

    def _recased(self, example: Example, lower: float = 0.25) -> Example:
        roll, text = self.rng.random(), example.text
        if self.rng.random() < 0.3 and text.endswith((".", "?")):
            example, text = example[:-1], text[:-1]
        if roll < lower:
            return example.recased(text.lower())
        if roll < lower + 0.02:
            return example.recased(text.upper())
        return example.recased(text[:1].upper() + text[1:]) if roll > 0.5 else example
