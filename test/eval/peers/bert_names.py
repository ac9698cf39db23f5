"""Reads a JSON list of texts, and prints where dslim/bert-base-NER finds people in each."""

import json
import sys

from transformers import pipeline

find = pipeline("token-classification", "dslim/bert-base-NER", aggregation_strategy="first")


def people_in(text: str) -> list[list[int]]:
    people = [entity for entity in find(text) if entity["entity_group"] == "PER"]
    return [[int(person["start"]), int(person["end"])] for person in people]


print(json.dumps([people_in(text) for text in json.load(sys.stdin)]))
