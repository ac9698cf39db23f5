"""Asks openai/privacy-filter who is private in the real English prompts and mail that name someone.

Run label_names.py first. Run it again to resume.
"""

import json
from itertools import groupby, zip_longest
from typing import Any

import torch
from transformers import AutoModelForTokenClassification, AutoTokenizer

from corpus.mail import real_mail
from corpus.phrases import PHRASE
from corpus.prompts import MAYBE_PRIVATE, is_english
from corpus.sources import Sources
from corpus.taught import PRIVACY_READS, key_of
from runs import keep_freed_memory, options

TEACHER = "openai/privacy-filter"
# Its 128 experts share a batch, so a small batch is far slower.
BATCH_TEXTS, SHARD_TEXTS = 64, 256


def candidates(sources: Sources, names: dict[str, list[list[float]]]) -> list[str]:
    def names_someone(text: str) -> bool:
        words = (word for phrase in PHRASE.findall(text) for word in names.get(phrase, []))
        return any(person > 0.5 for person, *_ in words)

    prompts = [row["text"] for row in sources.rows("wildchat.jsonl")]
    prompts += [row["prompt"] for row in sources.rows("rl-prompts-v1.jsonl")]
    starts = (text.strip()[:PRIVACY_READS] for text in prompts if is_english(text))
    named = [text for text in dict.fromkeys(starts) if names_someone(text)]
    named.sort(key=lambda text: not MAYBE_PRIVATE.search(text))
    letters = (mail.body[:PRIVACY_READS] for mail in real_mail(sources) if not mail.bulk)
    turns = zip_longest(named[::3], named[1::3], named[2::3], filter(names_someone, letters))
    return [text for turn in turns for text in turn if text]


def private_spans(tags: list[str], offsets: list[Any]) -> list[tuple[int, int, str]]:
    spans = []
    for kind, run in groupby(zip(tags, offsets, strict=True), lambda pair: pair[0][2:]):
        places = [place for _, place in run if place[1]]
        if kind and places:
            spans.append((places[0][0], places[-1][1], kind))
    return spans


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--texts", type=int, default=4000, help="the most to label")
    args = parser.parse_args()
    keep_freed_memory()
    path = args.run / "private.json"
    answers = json.loads(path.read_text()) if path.exists() else {}
    texts = candidates(Sources(args.data), json.loads((args.run / "names.json").read_text()))
    waiting = [text for text in texts[: args.texts] if key_of(text) not in answers]

    tokenizer = AutoTokenizer.from_pretrained(TEACHER)
    model = AutoModelForTokenClassification.from_pretrained(
        TEACHER, dtype=torch.float32, experts_implementation="eager"
    ).eval()
    while waiting:
        shard, waiting = sorted(waiting[:SHARD_TEXTS], key=len), waiting[SHARD_TEXTS:]
        for start in range(0, len(shard), BATCH_TEXTS):
            batch = shard[start : start + BATCH_TEXTS]
            encoded = tokenizer(
                batch, padding=True, return_offsets_mapping=True, return_tensors="pt"
            )
            offsets = encoded.pop("offset_mapping").tolist()
            with torch.inference_mode():
                best = model(**encoded).logits.argmax(-1).tolist()
            for text, row, places in zip(batch, best, offsets, strict=True):
                tags = [model.config.id2label[index] for index in row]
                answers[key_of(text)] = private_spans(tags, places)
        path.write_text(json.dumps(answers))
        print(f"{len(answers)} of {len(texts)} texts", flush=True)


if __name__ == "__main__":
    main()
