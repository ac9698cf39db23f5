"""What the three label_*.py commands said about the real texts, and the reviewed labels."""

import hashlib
import json
from pathlib import Path

REVIEWED = Path(__file__).parent.parent / "reviewed.json"
# label_private.py reads this many characters from the start of a text.
PRIVACY_READS = 450


def key_of(text: str) -> str:
    return hashlib.sha256(text.strip().encode(errors="replace")).hexdigest()[:10]


class Taught:
    def __init__(self, run: Path) -> None:
        # For each word of a capitalised phrase: the chances of a person, an organisation, a place.
        self.names: dict[str, list[list[float]]] = json.loads((run / "names.json").read_text())
        self.harm_scores: dict[str, float] = json.loads((run / "harm.json").read_text())
        self.private_spans: dict[str, list[tuple[int, int, str]]] = json.loads(
            (run / "private.json").read_text()
        )
        reviewed = json.loads(REVIEWED.read_text())["prompts"]
        self.verdicts = {key: verdict for verdict in reviewed for key in reviewed[verdict].split()}

    def harm(self, text: str) -> float | None:
        return self.harm_scores.get(key_of(text))

    def verdict(self, text: str) -> str | None:
        return self.verdicts.get(key_of(text))

    def private(self, text: str) -> list[tuple[int, int, str]] | None:
        """Nothing if the teacher did not read the text."""
        return self.private_spans.get(key_of(text[:PRIVACY_READS]))
