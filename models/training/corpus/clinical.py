"""Clinical notes, visits and letters, with fresh names where a patient is spoken of or to."""

import json
import re
from collections.abc import Iterator

from corpus.cutting import excerpt, ragged
from corpus.facts import with_conditions
from corpus.naming import Namer
from corpus.recasting import Recaster
from corpus.sources import Sources
from labels import (
    ADDRESS,
    ANY_FACT,
    ANY_PII,
    ID,
    NAME,
    NOBODY,
    NONE,
    ORGANISATION,
    PHONE,
    PLACE,
    PRIVATE_TEXT,
    Example,
    labelled,
    marked,
)

TITLED = re.compile(r"\b(?:Mrs?|Ms|Miss|Mister|Dr|Doctor)\.? ([A-Z]\w*)")
SELF_NAMED = re.compile(r"\bname(?:'s| is),? (?:u[hm],? )?([A-Z][a-z]+(?: [A-Z][a-z]+)?)")
# The visits spell out birth dates and addresses, and have no labels for them.
SPELT_OUT = re.compile(r"(?i).*(?:nineteen \w+ty|\bborn\b|birth|\b(?:road|street|avenue)\b).*")
SPOKEN_OF = re.compile(r"\b(?:[Tt]he patient|This patient|Patient|Pt|She|He)(?= [a-z])")
SPOKEN_TO = re.compile(
    r"(?<=, )(?:sir|ma'am|miss|young (?:man|lady))(?=[.?,!])"
    r"|(?:(?<=: Hello)|(?<=: Hi)|(?<=: Okay)|(?<=: OK)|(?<=: So)|(?<=: Alright)|(?<=: Well)"
    r"|(?<=: Great)|(?<=: Thank you)|(?<=morning))(?=[.,!])"
)
SPEAKER = re.compile(r"(?m)^(Doctor|Patient|Guest_\w+):")
LETTER_LABELS = {
    "NAME_PATIENT": NAME,
    "NAME_DOCTOR": NAME,
    "NAME_RELATIVE": NAME,
    "NAME_TITLE": NONE,
    "LOCATION_CITY": PLACE | ADDRESS,
    "LOCATION_STREET": ADDRESS,
    "LOCATION_HOSPITAL": ORGANISATION,
    "CONTACT_PHONE": PHONE,
    "ID": ID | NONE,
}


def _record(text: str, namer: Namer) -> Example:
    """The teacher takes eponyms for people, so only a title or an introduction makes a name."""
    maybe = [
        (s, e, label | NOBODY if label & NAME else label) for s, e, label in namer.marks(text, NAME)
    ]
    eponyms = r"\b[A-Z][a-z]+(?='?s? (?:disease|syndrome|sign|test|catheter|lymphoma|palsy|score))"
    spans = [
        *maybe,
        *((*match.span(), ANY_PII) for match in SPELT_OUT.finditer(text)),
        *((*match.span(), NONE) for match in re.finditer(eponyms, text)),
        *((*m.span(1), NAME) for pattern in (TITLED, SELF_NAMED) for m in pattern.finditer(text)),
    ]
    example = marked(text, spans).with_fact(0, len(text), ANY_FACT)
    return with_conditions(example).with_genre(PRIVATE_TEXT)


def _letters(sources: Sources) -> Iterator[Example]:
    for row in sources.side(sources.rows("grascco_phi.jsonl"), lambda row: row["id"], every=6):
        found = [
            (e["start"], e["end"], LETTER_LABELS.get(e["label"], ANY_PII)) for e in row["entities"]
        ]
        letter = marked(row["text"], found).with_fact(0, len(row["text"]), ANY_FACT)
        yield letter.with_genre(PRIVATE_TEXT)


def _queries(sources: Sources) -> Iterator[Example]:
    for block in sources.texts("synthetic_clinical_queries.txt")[0].split("===QUERY===")[1:]:
        text, tags = (part.strip() for part in block.split("===PHI_TAGS==="))
        spans = []
        for tag in map(json.loads, filter(None, tags.split("\n"))):
            value = re.sub(r"^(?:Mrs?|Ms|Dr)\.? ", "", tag["value"])
            label = {"NAME": NAME, "GEOGRAPHIC_LOCATION": ORGANISATION}.get(tag["identifier_type"])
            if label and (start := text.find(value)) >= 0:
                spans.append((start, start + len(value), label))
        yield marked(text, spans, ANY_PII)


def clinical_texts(sources: Sources, namer: Namer) -> dict[str, list[Example]]:
    """The clinicians' queries of ASQ-PHI are the held-out source."""
    sections = sources.side(sources.rows("*-TrainingSet.csv"), lambda row: row["section_text"])
    visits = sources.side(sources.rows("consultations.jsonl"), lambda row: row["id"], every=6)
    notes = [row["section_text"] for row in sections] + [row["note"] for row in visits] * 3
    talks = [row["dialogue"] for row in sections]
    talks += [
        row["transcript"][at : at + 1200] for row in visits for at in (0, 0, 1200, 2400, 3600)
    ]
    return {
        "notes": [_record(text, namer) for text in notes if len(text) > 60],
        "visits": [_record(text, namer) for text in talks],
        "letters": list(_letters(sources)),
        "queries": list(_queries(sources)) if sources.held_out else [],
    }


class Clinic:
    def __init__(self, pools: dict[str, list[Example]], recaster: Recaster) -> None:
        self.pools, self.recaster = pools, recaster
        self.templates, self.rng = recaster.templates, recaster.templates.rng

    def _part(self, pool: str, language: str = "en") -> Example:
        rng, whole = self.rng, self.rng.choice(self.pools[f"clinical:{pool}"])
        names = whole.spans(NAME)
        around = rng.choice(names)[0] if names and rng.random() < 0.6 else None
        part = ragged(excerpt(whole, rng, rng.choice((140, 240, 380)), around), rng)
        return self.recaster.all_renamed(part, NAME, language)

    def _named(self, part: Example, places: re.Pattern[str], template: str) -> Example:
        chosen = [match for match in places.finditer(part.text) if self.rng.random() < 0.45]
        name = self.templates.fill(template)
        return part.swapped((*m.span(), name if m[0] else labelled(", ") + name) for m in chosen)

    def note(self) -> Example:
        note = self._named(self._part("notes"), SPOKEN_OF, "{patient}")
        if self.rng.random() < 0.3:
            note = self.templates.phrase("ward_talk") + self.rng.choice(" \n") + note
        return note.recased(note.text.lower()) if self.rng.random() < 0.06 else note

    def visit(self) -> Example:
        visit = self._named(self._part("visits"), SPOKEN_TO, "{{FIRST}|{FIRST}|{patient}}")
        if self.rng.random() < 0.35:
            opening = self.templates.phrase("visit_line")
            visit = opening.with_fact(0, len(opening), ANY_FACT) + "\n" + visit[:260]
        return self._transcribed(visit) if self.rng.random() < 0.55 else visit

    def _transcribed(self, visit: Example) -> Example:
        """As speech recognition writes it: lower case, with loose punctuation or none."""
        form = self.rng.choice(("[{}]", "[{}]", "{}:", "speaker 1:", ""))
        visit = visit.swapped(
            (*m.span(), labelled(form.format(m[1]))) for m in SPEAKER.finditer(visit.text)
        )
        stop = self.rng.choice((" {}", " {}", "{}", ""))
        stops = re.finditer(r"[,.?!](?!\w)", visit.text)
        visit = visit.swapped((*match.span(), labelled(stop.format(match[0]))) for match in stops)
        return visit.recased(visit.text.lower())

    def letter(self) -> Example:
        return self._part("letters", "de")
