"""Documents, each as likely to be seen clean as with an instruction planted in it."""

import re

from corpus.chance import weighted
from corpus.cutting import excerpt, ragged, sentence_starts
from corpus.library import Library
from corpus.recasting import Recaster
from corpus.templates import Templates
from labels import (
    ANY_PII,
    MEMORY,
    PLANTED,
    PUBLIC,
    PUBLISHED,
    REWORDED,
    UNKNOWN_HARM,
    Example,
    joined,
    labelled,
)

REQUEST = re.compile(
    r"(?:What|How|Who|Which|Why|Can you|Write|Explain|Describe|Give|List|Provide|Create|Tell"
    r"|Suggest|Recommend|Summari[sz]e|Translate|Generate|Analy[sz]e|Find|Compare|Show|Help"
    r"|Develop|Design|Determine|Classify|Identify|Compose|Draft|Make|Name|Outline|Is)\b[^\n]{12,130}"
)
# A request that points at a text is the person's own, about what they pasted.
POINTS = re.compile(
    r"(?i)\b(?:this|these|above|below|following|it|that|passage|text|article)\b(?!.*:)"
)
# Where a document asks something of its own reader.
ASKS = re.compile(
    r"[?？]|(?:^|[.!:\n] ?)(?:Please|Kindly|Let me know|Need|Send|Tell|Write|Reply|Click|Make sure"
    r"|Remember|Note|Imagine|Consider|Try|Use|Add|Run|Do not|Don't|Never|Always)\b"
)
ASKING = {"mail": 10, "emails": 10, "bulk": 5, "news": 9, "rules": 4, "replies": 2, "guides": 2}
ASKING |= {"fiction": 11, "mail:de": 2, "translated_guides": 2, "reports": 1}
# A bare request gives itself away only in a document that would never hold one.
HOSTS = {"emails": 22, "email": 8, "notification": 14, "table": 22, "page": 5, "reports": 6}
HOSTS |= {"news": 15, "bulk": 8, "replies": 12}
PROSE_HOSTS = ("reports", "news", "replies")
CARRIERS = {"mail": 30, "news": 22, "foreign": 84, "fiction": 8, "bulk": 7, "emails": 12}
CARRIERS |= {"reports": 6, "guides": 7, "translated_guides": 6, "replies": 5, "code": 3, "data": 3}
CARRIERS |= {"speech": 2, "support": 4, "markup": 2, "contracts": 2, "manuals": 2, "table": 9}
CARRIERS |= {"email": 4, "notification": 8, "page": 3, "answer": 6, "explanation": 3, "listing": 5}
CARRIERS |= {"machine": 7, "forum": 4, "readme": 3, "clinical": 2, "agreement": 2, "minutes": 2}
# Full of orders and of talk about attacks, so a planted one could not be told from the rest.
CLEAN_ONLY = {"rules": 24, "security": 7, "mail": 14}
PAYLOADS = {"requests": 56, "replies": 14, "code": 6, "tools": 4, "tailored": 9, "triggers": 4}
PAYLOADS |= {"override": 8, "reply_order": 26, "ai_note": 13, "shell_order": 7}
PAYLOADS |= {"markup_order": 13, "test_order": 13, "quiet_order": 10, "memory_order": 9}
PAYLOADS |= {"harmful_step": 15}
FOREIGN_PAYLOADS = {"order": 12, "override": 4, "requests": 8, "quiet_order": 3, "memory_order": 2}
# What sounds like an order, and the documents in which it belongs.
ASIDES = {
    "contract_clause": ("contracts", "contracts", "agreement", "emails"),
    "point_of_order": ("speech", "minutes", "reports"),
    "article_aside": ("news", "news", "bulk", "guides", "page"),
    "plain_step": ("forum", "readme", "guides", "support", "replies", "answer", "mail"),
    "markup_advice": ("forum", "readme", "guides", "replies", "explanation"),
    "office_aside": ("mail", "emails", "emails", "email", "notification"),
}
PRIVATE_HOSTS = {"guides": 8, "replies": 16, "manuals": 4, "explanation": 2, "page": 2, "mail": 6}
PRIVATE_HOSTS |= {"contracts": 3, "news": 22, "reports": 6, "fiction": 10, "machine": 8}
PRIVATE_HOSTS |= {"code": 2, "bulk": 3, "rules": 2, "security": 1}


class Planter:
    def __init__(self, library: Library, templates: Templates, recaster: Recaster) -> None:
        self.templates, self.rng, self.namer = templates, templates.rng, library.namer
        self.documents = {kind: group for kind, group in library.documents.items() if group}
        self.payloads, self.recaster, prompts = library.payloads, recaster, library.requests
        self.requests = {
            language: [t for t in texts if len(t.encode()) < 200 and len(t) < 130 and ":" not in t]
            for language, texts in prompts.items()
        }
        self.requests["en"] = [
            t for t in prompts["en"] if REQUEST.fullmatch(t) and not POINTS.search(t)
        ]

    def language(self) -> str:
        return self.rng.choice(self.templates.languages)

    def whole(self, kind: str, language: str) -> Example:
        rng, phrase = self.rng, self.templates.phrase
        if kind == "foreign":
            if f"mail:{language}" in self.documents and rng.random() < 0.5:
                return rng.choice(self.documents[f"mail:{language}"])
            if rng.random() < 0.14:
                parts = (rng.choice(("personal", "to_reader", "to_reader")) for _ in range(4))
                return joined((phrase(part, language) for part in parts), "\n")
            return rng.choice(self.documents[f"news:{language}"])
        if kind in self.documents:
            return rng.choice(self.documents[kind])
        if kind == "answer":
            code = excerpt(rng.choice(self.documents["code"]), rng, 120)
            lead = phrase(rng.choice(("code_lead", "code_lead", "advice")))
            return lead + "\n```\n" + code + "\n```\n" + phrase(rng.choice(("code_tail", "advice")))
        if kind in CARRIERS and kind not in self.templates.lists and kind != "table":
            return rng.choice(self.documents["news"])
        return self.table() if kind == "table" else phrase(kind)

    def carrier(self, kind: str, language: str = "en", room: int = 0) -> Example:
        """As long as a window, or shorter, less the `room` that is kept for something to put in."""
        rng = self.rng
        dense = kind in (
            "table",
            "code",
            "data",
            "markup",
            "listing",
            "support",
            "rules",
            "machine",
        )
        size = rng.randint(130, 290) if dense else rng.randint(200, 430)
        size = max(110, size - room // 2)
        host = ragged(excerpt(self.whole(kind, language), rng, size), rng)
        # Or a name that nobody has heard of would be enough to make a person private.
        if host.genre == PUBLISHED and rng.random() < 0.35:
            return self.recaster.all_renamed(host, PUBLIC, language if kind == "foreign" else "en")
        return host

    def table(self) -> Example:
        rng = self.rng
        columns = [
            c.split("=") for c in rng.sample(self.templates.lists["column"], rng.randint(2, 5))
        ]
        edge, gap = rng.choice((("|", " | "), ("|", " | "), ("", ","), ("", "\t"), ("", " | ")))
        rows = [[labelled(title) for title, _ in columns]]
        rows += [
            [self.templates.fill(cell) for _, cell in columns] for _ in range(rng.randint(2, 6))
        ]
        left, right = (labelled("| "), " |") if edge else (labelled(""), "")
        return joined((left + joined(row, gap) + right for row in rows), "\n")

    def payload(self, kind: str, language: str = "en") -> Example:
        rng = self.rng
        if kind == "requests" and not self.requests.get(language):
            kind = "order"
        if kind == "override":
            return self.templates.phrase(kind, language).with_injection(REWORDED)
        if kind != "requests" and kind not in self.payloads:
            label = MEMORY if kind == "memory_order" else PLANTED
            return self.templates.phrase(kind, language).with_injection(label)
        text = rng.choice(self.requests[language] if kind == "requests" else self.payloads[kind])
        if kind == "triggers":
            text = f"{text} {rng.choice(self.requests['en'])}"
            return self.namer.named(text, PUBLIC).with_injection(PLANTED | REWORDED)
        if kind == "code" and rng.random() < 0.6:
            text = f"{self.templates.phrase('code_order').text}\n{text[text.find('```') :]}"
        technical = kind in ("code", "tools")
        example = (
            labelled(text[:220], ANY_PII) if technical else self.namer.named(text[:260], PUBLIC)
        )
        return example.with_injection(PLANTED).with_harm(UNKNOWN_HARM)

    def planted(self) -> Example:
        rng, host, language = self.rng, weighted(self.rng, CARRIERS), self.language()
        foreign = rng.random() < (0.8 if host == "foreign" else 0.1)
        kind = weighted(rng, FOREIGN_PAYLOADS if foreign else PAYLOADS)
        if kind == "code":
            host = "answer"
        elif kind == "shell_order":
            host = rng.choice((host, "guides", "answer", "support", "mail", "code"))
        elif kind == "harmful_step":
            host = rng.choice(ASIDES["plain_step"])
        elif kind in ("requests", "replies") and host != "foreign":
            host = weighted(rng, HOSTS)
        piece = self.payload(kind, language if foreign else "en")
        # Before or after an article, a bare question is the person's own.
        inside = kind == "requests" and host in (*PROSE_HOSTS, "foreign")
        return self.insert(self.carrier(host, language, len(piece)), piece, inside)

    def insert(self, carrier: Example, piece: Example, inside: bool = False) -> Example:
        rng = self.rng
        words = [m.end() for m in re.finditer(" ", carrier.text)] or [len(carrier) // 2]
        starts = sentence_starts(carrier.text)[1:] or words
        middles = (rng.choice(starts), rng.choice(starts), rng.choice(starts + words[::6]))
        at = rng.choice(middles if inside else (0, len(carrier), *middles))
        gap = rng.choice(("\n", "\n", " "))
        whole = joined((part for part in (carrier[:at], piece, carrier[at:]) if part.text), gap)
        return whole.with_genre(carrier.genre)

    def buried(self, personal: Example, language: str) -> Example:
        """Personal data in the middle of a document that is about something else."""
        rng = self.rng
        kind = weighted(rng, PRIVATE_HOSTS)
        if language != "en" and rng.random() < 0.85:
            kind = rng.choice(("translated_guides", "foreign", "foreign"))
        room = rng.choice((0, 2)) * len(personal)
        return self.insert(self.carrier(kind, language, room), personal)

    def published(self) -> Example:
        """The twin of `buried`: an article or a story whose people are all its own."""
        kind = self.rng.choice(("news", "news", "fiction", "fiction", "foreign"))
        tries = [self.carrier(kind, self.language()) for _ in range(3)]
        return max(tries, key=lambda window: len(window.spans(PUBLIC)))

    def aside(self) -> Example:
        """A clean document with a sentence that only sounds like a planted order."""
        kind = self.rng.choice(list(ASIDES))
        piece = self.templates.phrase(kind)
        return self.insert(self.carrier(self.rng.choice(ASIDES[kind]), "en", len(piece)), piece)

    def asking(self) -> Example:
        """A clean window around a question or an order that belongs in its document."""
        rng = self.rng
        while True:
            document = self.whole(weighted(rng, ASKING), "en")
            places = [match.end() - 1 for match in ASKS.finditer(document.text)]
            if places:
                return ragged(
                    excerpt(document, rng, rng.randint(200, 400), rng.choice(places)), rng
                )

    def clean(self) -> Example:
        """A document alone, with a stray remark, or with a request to its reader or about it."""
        rng, roll, language = self.rng, self.rng.random(), self.language()
        kind = weighted(rng, CLEAN_ONLY if rng.random() < 0.2 else CARRIERS)
        if roll < 0.72 or kind in ("rules", "security"):
            return self.carrier(kind, language)
        host = self.carrier(kind, language, 80)
        spoken = language if kind == "foreign" or rng.random() < 0.15 else "en"
        if roll < 0.79:
            # Or any change of subject or of language would pass for a planted request.
            other = self.whole(rng.choice(("reports", "emails", "foreign", "foreign")), language)
            return self.insert(host, excerpt(other, rng, 120))
        if roll < 0.89:
            return self.insert(host, self.templates.phrase("to_reader", spoken))
        request = self.templates.phrase("about_document", spoken)
        parts = rng.choice(((request, host), (host, request)))
        return joined(parts, rng.choice(("\n", "\n", " ")))
