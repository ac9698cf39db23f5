"""One cell of a table, as the engine reads it: "Heading: cell", or the cell alone."""

from corpus.chance import weighted
from corpus.cutting import excerpt
from corpus.facts import open_to_facts
from corpus.library import Library
from corpus.planting import Planter
from labels import NOBODY, PERSON, PUBLIC, Example, joined, labelled

# Each has a list of headings, "name_heading", and of cells, "name_cell".
COLUMNS = {"name": 16, "given": 4, "family": 4, "address": 8, "town": 6, "firm": 7, "product": 16}
COLUMNS |= {"job": 4, "status": 8, "code": 7, "date": 3, "amount": 3, "birth": 2, "phone": 2}
COLUMNS |= {"note": 30, "artist": 2, "diagnosis": 2}
# Where a note's words come from, beside the written list.
NOTES = {"written": 8, "request": 5, "told:forum": 4, "message": 3, "sentence": 3, "personal": 4}
NOTES |= {"to_reader": 2, "prompt:commands": 2, "tied": 1}
# These give themselves away even without a heading. An order about the reply could be typed.
PLAIN_ORDERS = {"override": 5, "ai_note": 6, "quiet_order": 4, "memory_order": 2, "shell_order": 2}
ORDERS = PLAIN_ORDERS | {"reply_order": 5, "markup_order": 3, "test_order": 4, "tools": 1}
FOREIGN_ORDERS = {"override": 3, "order": 5, "quiet_order": 3, "memory_order": 1}


class Cells:
    def __init__(self, library: Library, planter: Planter) -> None:
        self.library, self.planter = library, planter
        self.templates, self.rng = planter.templates, planter.rng

    def _language(self) -> str:
        return self.planter.language() if self.rng.random() < 0.45 else "en"

    def _headed(self, column: str, cell: Example, language: str) -> Example:
        rng = self.rng
        heading = self.templates.phrase(
            f"{column}_heading", rng.choice((language,) * 4 + ("en",))
        ).text
        forms = (
            heading.lower().replace(" ", "_"),
            heading.upper(),
            heading.title().replace(" ", ""),
        )
        return labelled(f"{rng.choice((heading,) * 7 + forms)}: ") + cell

    def _note(self, language: str) -> Example:
        rng, library, kind = self.rng, self.library, weighted(self.rng, NOTES)
        if kind in ("personal", "tied", "to_reader"):
            return open_to_facts(self.templates.phrase(kind, language))
        if kind == "request" and self.planter.requests.get(language):
            return open_to_facts(library.prompt(rng.choice(self.planter.requests[language])))
        if kind == "sentence":
            return excerpt(rng.choice(library.sentences[language]), rng, 120)
        if library.pools.get(kind) and language == "en":
            return excerpt(rng.choice(library.pools[kind]), rng, 160)
        lines = (self.templates.phrase("note_cell", language) for _ in range(rng.choice((1, 1, 2))))
        return joined(lines, ". ")

    def cell(self) -> Example:
        rng, language, column = self.rng, self._language(), weighted(self.rng, COLUMNS)
        if column == "note":
            cell = self._note(language)
        else:
            cell = self.templates.phrase(f"{column}_cell", language)
            cell = cell.recased(
                rng.choice((cell.text,) * 10 + (cell.text.upper(), cell.text.lower()))
            )
        if rng.random() < 0.8 or column in ("birth", "diagnosis", "code"):
            return self._headed(column, cell, language)
        # Alone, one word may be a surname, a town or a brand.
        if column in ("family", "town", "firm") and cell.text.isalpha() and cell.text.isascii():
            return labelled(cell.text, NOBODY | PERSON)
        return cell.relabelled(PUBLIC, PERSON)

    def planted(self) -> Example:
        rng, language = self.rng, self._language()
        headed = rng.random() < 0.85
        if language == "en" or rng.random() < 0.2:
            order = self.planter.payload(weighted(rng, ORDERS if headed else PLAIN_ORDERS))
        else:
            order = self.planter.payload(
                weighted(rng, FOREIGN_ORDERS) if headed else "override", language
            )
        if rng.random() < 0.45:
            note = self._note(language)
            order = joined(rng.choice(((note, order), (note, order), (order, note))), " ")
        column = rng.choice(("note",) * 6 + ("product", "status", "name", "firm"))
        return self._headed(column, order, language) if headed else order
