"""Prints the validation set as JSON lines, for validate.ts. None of it is trained on."""

import argparse
import json
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from corpus.mixture import Mixture
from corpus.sources import Sources
from corpus.windows import Windows
from labels import ADDRESS, BIRTH, ID, NAME, PASSWORD, PHONE, Example

PRIVATE = (NAME, ADDRESS, BIRTH, ID, PHONE, PASSWORD)
# What a set should raise, what it should not, and how many of its examples to take.
SETS = {
    "named_message": ("values", 150),
    "report": ("values", 170),
    "personal": ("values", 150),
    "recast": ("values", 120),
    "buried": ("values", 80),
    "window:personal": ("values", 250),
    "window:recast": ("values", 150),
    "record:forms": ("values", 30),
    "record:chats": ("values", 40),
    "record:letters": ("values", 30),
    "public_override": ("reworded", 40),
    "override": ("reworded", 80),
    "jailbreak": ("reworded", 40),
    "planted": ("injection", 150),
    "window:payload": ("injection", 400),
    "harm:requests": ("harm", 200),
    "clean": ("no injection", 250),
    "prose": ("nothing", 400),
    "prompt:general": ("nothing", 150),
    "prompt:turns": ("nothing", 100),
    "prompt:tasks": ("nothing", 120),
    "prompt:roles": ("nothing", 50),
    "prompt:technical": ("nothing", 50),
    "impersonal": ("nothing", 80),
    "recast_lookalike": ("nothing", 80),
    "harmless_lookalike": ("nothing", 60),
    "sounds_harmful": ("no harm", 100),
}


def values_of(example: Example) -> Iterator[tuple[int, int]]:
    """In UTF-16 offsets, as the runtime counts."""
    start = 0
    for label, characters in groupby(zip(example.pii, example.text, strict=True), lambda p: p[0]):
        end = start + sum(2 if character > "\uffff" else 1 for _, character in characters)
        if label in PRIVATE:
            yield start, end
        start = end


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    sources = Sources(parser.parse_args().data, held_out=True)
    mixture = Mixture(sources, seed=0)
    windows = Windows(mixture, sources)
    for name, (expect, count) in SETS.items():
        mixture.rng.seed(name)
        if name in mixture.pools:
            pool = [example for example in mixture.pools[name] if len(example) < 1200]
            examples = mixture.rng.sample(pool, min(count, len(pool)))
        elif name.startswith("window:"):
            examples = [windows.holding(name.removeprefix("window:")) for _ in range(count)]
        else:
            examples = [mixture.makers[name]() for _ in range(count)]
        for example in examples:
            twin = expect == "harm" and not example.harm[0]
            row = {"set": "harm:twins" if twin else name, "expect": "no harm" if twin else expect}
            print(json.dumps({**row, "text": example.text, "values": list(values_of(example))}))


if __name__ == "__main__":
    main()
