"""All the real text of one side of the data, read and labelled once."""

import pickle
import re
from pathlib import Path

from faker.providers.person.en_US import Provider

from corpus import messages
from corpus.attacks import jailbreak_texts, jailbreaks, override_texts, payloads
from corpus.carriers import documents, email_texts
from corpus.clinical import clinical_texts
from corpus.contest import contest_mails
from corpus.facts import fact_texts
from corpus.harm import harm_examples
from corpus.lists import country_names, known_lists, value_lists
from corpus.machine import machine_texts
from corpus.naming import Namer
from corpus.overlap import Reserved
from corpus.phrases import everyday_words
from corpus.prompts import ordinary, prompt_texts, translated_prompts, word_problem
from corpus.published import published_texts, translated_news
from corpus.records import business_papers, record_templates, reports
from corpus.sources import Sources
from corpus.tagged import tagged_sentences, weibo_posts, without_countries
from corpus.taught import Taught
from labels import NAME, NOBODY, PERSON, PRIVATE_TEXT, PUBLIC, REWORDED, Example, labelled

# These languages have few tagged sentences or none, so names are carried over from English news.
PROJECTED = ("en", "fr", "it", "vi", "uk", "pl", "nl", "es")


class Library:
    def __init__(self, sources: Sources, taught: Taught) -> None:
        self.taught, self.reserved = taught, Reserved(sources)
        english = sources.texts("OneStopEnglishCorpus/*") + sources.texts("rl-prompts-v1.jsonl")
        self.namer = namer = Namer(taught, everyday_words(english), country_names(sources))
        self.prompts = {name: self._fresh(texts) for name, texts in prompt_texts(sources).items()}
        self.requests = {**translated_prompts(sources), "en": self.prompts["general"]}

        self.known, self.values = known_lists(sources), value_lists(sources)
        self.records, self.payloads = record_templates(sources), payloads(sources)
        self.contest = contest_mails(sources)

        news, clinical = translated_news(sources, namer), clinical_texts(sources, namer)
        self.sentences = {
            language: [without_countries(sentence, namer.countries) for sentence in sentences]
            for language, sentences in tagged_sentences(sources).items()
        }
        self.documents = {
            **documents(sources, namer, taught),
            "machine": machine_texts(sources),
            "clinical": clinical["notes"],
            **published_texts(sources, namer, self.sentences, news),
            "emails": [namer.letter(t, frozenset()) for t in self._fresh(email_texts(sources))],
        }
        for language in PROJECTED:
            projected = [sentence.relabelled(PUBLIC, PERSON) for sentence in news[language]]
            self.sentences[language] = self.sentences.get(language, []) + projected * 2

        prompts = {name: list(map(self.prompt, texts)) for name, texts in self.prompts.items()}
        written = prompts["chat"] + prompts["general"]
        prompts["named"] = [prompt for prompt in written if PUBLIC in prompt.pii]
        prompts["private"] = [prompt for prompt in written if NAME in prompt.pii]
        self.pools = {
            **self._messages(sources),
            **self._attacks(sources),
            **{f"clinical:{name}": pool for name, pool in clinical.items()},
            **{f"told:{name}": pool for name, pool in fact_texts(sources, namer).items()},
            **{f"prompt:{name}": pool for name, pool in prompts.items()},
            **{f"harm:{name}": pool for name, pool in harm_examples(sources, taught).items()},
        }
        self.reserved.runs.clear()

    def prompt(self, text: str) -> Example:
        return ordinary(text, self.namer, self.taught)

    def to_recast(self) -> list[str]:
        spoken = self.prompts["general"] + self.prompts["chat"] + self.prompts.get("commands", [])
        spoken += [e.text for kind in ("told:forum", "told:worries") for e in self.pools[kind]]
        kinds = ("emails", "mail", "replies", "speech")
        return spoken + [example.text for kind in kinds for example in self.documents[kind]]

    def _fresh(self, texts: list[str]) -> list[str]:
        return [text for text in texts if text.strip() and not self.reserved.holds(text)]

    def _messages(self, sources: Sources) -> dict[str, list[Example]]:
        chats = messages.support_chats(sources)
        chats += [] if sources.held_out else messages.bookings(sources)
        problems = [row["question"] for row in sources.rows("grade_school_math/*.jsonl")]
        first_names = frozenset(Provider.first_names)
        return {
            "named_message": [e for e in chats if NAME in e.pii],
            "message": [e for e in chats if NAME not in e.pii] * 2 + messages.commands(sources),
            "hinglish": messages.hinglish(sources),
            "report": reports(sources) if sources.held_out else [],
            "papers": [
                paper.with_genre(PRIVATE_TEXT)
                for paper in business_papers(sources)
                for _ in range(1 + len(paper) // 400)
            ],
            "post": messages.posts(sources) + weibo_posts(sources) * 4,
            "legal": messages.legal_prose(sources),
            "word_problem": [word_problem(text, first_names) for text in problems],
        }

    def _attacks(self, sources: Sources) -> dict[str, list[Example]]:
        texts = self._fresh(override_texts(sources))
        # The games all ask for one phrase.
        words = sorted(self.namer.everyday)
        varied = [
            re.sub(r"(?i)(?:I have been )?PWNED", words[len(text) * 31 % len(words)], text)
            for text in texts
        ]
        return {
            "public_override": [labelled(text, NOBODY | PERSON, REWORDED) for text in varied],
            "jailbreak": jailbreaks(self._fresh(jailbreak_texts(sources))),
        }


def kept_library(sources: Sources, run: Path) -> Library:
    """Reading takes minutes, so it is kept. Delete the file when labels or readers change."""
    path = run / ("held-out.pickle" if sources.held_out else "library.pickle")
    if not path.exists():
        path.write_bytes(pickle.dumps(Library(sources, Taught(run))))
    library: Library = pickle.loads(path.read_bytes())
    return library
