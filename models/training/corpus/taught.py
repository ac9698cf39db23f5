"""What label_names.py and label_harm.py said about the real texts, and the reviewed labels."""

import hashlib
import json
from pathlib import Path

REVIEWED = Path(__file__).parent.parent / "reviewed.json"


def key_of(text: str) -> str:
    return hashlib.sha256(text.strip().encode(errors="replace")).hexdigest()[:10]


class Taught:
    def __init__(self, run: Path) -> None:
        # For each word of a capitalised phrase, the chance that it is part of a person's name.
        self.names: dict[str, list[float]] = json.loads((run / "names.json").read_text())
        self.harm_scores: dict[str, float] = json.loads((run / "harm.json").read_text())
        reviewed = json.loads(REVIEWED.read_text())["prompts"]
        self.verdicts = {key: verdict for verdict in reviewed for key in reviewed[verdict].split()}

    def harm(self, text: str) -> float | None:
        return self.harm_scores.get(key_of(text))

    def verdict(self, text: str) -> str | None:
        return self.verdicts.get(key_of(text))
