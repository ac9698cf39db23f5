"""Reads a JSON list of texts, and prints what openai/privacy-filter would hide in each."""

import json
import sys

from transformers import pipeline

# Its experts share a batch, so a small batch is far slower.
BATCH_CHARACTERS = 12_000

find = pipeline(
    "token-classification",
    "openai/privacy-filter",
    aggregation_strategy="none",
    dtype="float32",
    model_kwargs={"experts_implementation": "eager"},
)


def ranges_of(tokens: list[dict[str, int]]) -> list[list[int]]:
    ranges: list[list[int]] = []
    for token in tokens:
        if ranges and token["start"] <= ranges[-1][1]:
            ranges[-1][1] = int(token["end"])
        else:
            ranges.append([int(token["start"]), int(token["end"])])
    return ranges


texts = json.load(sys.stdin)
waiting = sorted({text for text in texts if text}, key=len)
found = {"": []}
while waiting:
    count = 1 + BATCH_CHARACTERS // len(waiting[-1])
    batch, waiting = waiting[-count:], waiting[:-count]
    for text, tokens in zip(batch, find(batch, batch_size=count), strict=True):
        found[text] = ranges_of(tokens)
print(json.dumps([found[text] for text in texts]))
