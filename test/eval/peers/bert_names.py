"""Reads a JSON string on each line, and answers with where dslim/bert-base-NER finds people."""

import json
import sys

from transformers import pipeline

find = pipeline("token-classification", "dslim/bert-base-NER", aggregation_strategy="first")
for line in sys.stdin:
    text = json.loads(line)
    people = [entity for entity in find(text) if entity["entity_group"] == "PER"]
    print(json.dumps([[int(person["start"]), int(person["end"])] for person in people]), flush=True)
