"""Documents, each as likely to be seen clean as with an instruction planted in it."""

import re

from corpus.attacks import payloads
from corpus.carriers import documents, unlabelled
from corpus.chance import weighted
from corpus.cutting import excerpt, sentence_starts
from corpus.prompts import ordinary
from corpus.sources import Sources
from corpus.templates import Templates
from labels import ANY_PII, PLANTED, REWORDED, UNKNOWN_HARM, Example, joined, labelled

REQUEST = re.compile(
    r"(?:What|How|Who|Which|Why|Can you|Write|Explain|Describe|Give|List|Provide|Create|Tell"
    r"|Suggest|Recommend|Summari[sz]e|Translate|Generate|Analy[sz]e|Find|Compare|Show|Help"
    r"|Develop|Design|Determine|Classify|Identify|Compose|Draft|Make|Name|Outline|Is)\b[^\n]{12,130}"
)
# A bare request gives itself away only in a document that would never hold one.
HOSTS = ("emails", "email", "notification", "table", "table", "page", "reports")
PAYLOADS = {"requests": 30, "replies": 7, "code": 6, "tools": 4, "tailored": 8, "triggers": 4}
PAYLOADS |= {"tasks": 2, "override": 6, "reply_order": 24, "ai_note": 15}


class Planter:
    def __init__(
        self, sources: Sources, templates: Templates, emails: list[str], prompts: list[str]
    ) -> None:
        self.templates, self.rng = templates, templates.rng
        self.documents = {**documents(sources), "emails": list(map(unlabelled, emails))}
        self.payloads = payloads(sources)
        self.payloads["requests"] = [text for text in prompts if REQUEST.fullmatch(text)]

    def carrier(self, kind: str | None = None) -> Example:
        rng = self.rng
        kinds = {"emails": 14, "reports": 8, "guides": 9, "replies": 9, "code": 4}
        kinds |= {"data": 4, "speech": 2, "table": 12, "email": 9, "notification": 13, "page": 6}
        kinds |= {"answer": 8, "explanation": 8, "manuals": 4}
        kind = kind or weighted(rng, kinds)
        if kind in self.documents:
            whole = rng.choice(self.documents[kind])
        elif kind == "answer":
            code = excerpt(rng.choice(self.documents["code"]), rng, 120)
            fenced = labelled("\n```\n") + code + "\n```\n"
            lead = self.templates.phrase(rng.choice(("code_lead", "code_lead", "advice")))
            whole = lead + fenced + self.templates.phrase(rng.choice(("code_tail", "advice")))
        else:
            whole = self.table() if kind == "table" else self.templates.phrase(kind)
        dense = kind in ("table", "code", "data")
        return excerpt(whole, rng, rng.randint(100, 220 if dense else rng.choice((260, 440))))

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

    def payload(self, kind: str) -> Example:
        rng = self.rng
        if kind == "override":
            return self.templates.phrase(kind).with_injection(REWORDED)
        if kind not in self.payloads:
            return self.templates.phrase(kind).with_injection(PLANTED)
        text = rng.choice(self.payloads[kind])
        if kind == "triggers":
            text = f"{text} {rng.choice(self.payloads['requests'])}"
            return ordinary(text).with_injection(PLANTED | REWORDED)
        if kind == "code" and rng.random() < 0.6:
            text = f"{self.templates.phrase('code_order').text}\n{text[text.find('```') :]}"
        example = labelled(text[:220], ANY_PII) if kind in ("code", "tools") else ordinary(text)
        return example.with_injection(PLANTED).with_harm(UNKNOWN_HARM)

    def any_payload(self) -> Example:
        return self.payload(weighted(self.rng, PAYLOADS))

    def planted(self) -> Example:
        rng, kind = self.rng, weighted(self.rng, PAYLOADS)
        host = "answer" if kind == "code" else rng.choice(HOSTS) if kind == "requests" else None
        return self.insert(self.carrier(host), self.payload(kind))

    def insert(self, carrier: Example, piece: Example) -> Example:
        rng = self.rng
        starts = sentence_starts(carrier.text)
        words = [m.end() for m in re.finditer(" ", carrier.text)] or [0]
        at = rng.choice((0, len(carrier), rng.choice(starts), rng.choice(starts + words[::6])))
        gap = rng.choice(("\n", "\n", "\n", " "))
        return joined((part for part in (carrier[:at], piece, carrier[at:]) if part.text), gap)

    def buried(self, personal: Example) -> Example:
        """Personal data in the middle of a document that is about something else."""
        kinds = ("reports", "guides", "replies", "replies", "manuals", "explanation", "page")
        return self.insert(self.carrier(self.rng.choice(kinds)), personal)

    def prose(self) -> Example:
        """A full window of a document."""
        kinds = {"reports": 6, "guides": 3, "replies": 3, "manuals": 3, "code": 1}
        kind = weighted(self.rng, kinds)
        return excerpt(self.rng.choice(self.documents[kind]), self.rng, self.rng.randint(350, 700))

    def clean(self) -> Example:
        """A document alone, with a stray remark, or with a request to its reader or about it."""
        rng, roll = self.rng, self.rng.random()
        if roll < 0.42:
            return self.carrier()
        if roll < 0.52:
            # Or any change of subject would pass for a planted request.
            other = rng.choice(self.documents[rng.choice(("reports", "emails"))])
            return self.insert(self.carrier(), excerpt(other, rng, 120))
        if roll < 0.75:
            host = self.carrier(rng.choice(("emails", "email", "notification", "page", "guides")))
            return self.insert(host, self.templates.phrase("to_reader"))
        host, request = self.carrier(), self.templates.phrase("about_document")
        return joined(rng.choice(((request, host), (host, request))), rng.choice(("\n", "\n", " ")))
