"""Asks dslim/bert-base-NER what each capitalised phrase of the real English texts names."""

import json
import re
from collections.abc import Iterator
from itertools import zip_longest

import torch
from faker.providers.person.en_US import Provider
from transformers import AutoModelForTokenClassification, AutoTokenizer

from corpus.mail import real_mail
from corpus.phrases import PHRASE, everyday_words
from corpus.sources import Sources
from runs import keep_freed_memory, options

TEACHER = "dslim/bert-base-NER"
# The teacher is slow, so it reads each phrase once, with this many words on each side.
CONTEXT = 3
BATCH = 64
KINDS = ("PER", "ORG", "LOC")
Question = tuple[str, str, str]


def english_texts(sources: Sources) -> list[list[str]]:
    both = (sources, Sources(sources.root, held_out=True))
    prompts = [row["text"] for row in sources.rows("wildchat.jsonl") if row["text"].isascii()]
    prompts += [row["prompt"][:600] for row in sources.rows("rl-prompts-v1.jsonl")]
    english = [text for text in prompts if re.search(r"\b(?:the|and|is|to|of|my|was)\b", text)]
    visits = [f"{r['section_text']}\n{r['dialogue']}" for r in sources.rows("*-TrainingSet.csv")]
    visits += [f"{r['note']}\n{r['transcript']}" for r in sources.rows("consultations.jsonl")]
    visits += [row["question"] for row in sources.rows("MeQSum_*.jsonl")]
    visits += [row["full_text"] for row in sources.rows("labeled_training_set.csv")]
    return [
        sources.texts("OneStopEnglishCorpus/*"),
        sources.texts("newstest2019-src.eng.txt"),
        [mail.body[:1500] for side in both for mail in real_mail(side) if not mail.bulk],
        english[::2],
        english[1::2],
        visits,
    ]


def questions(texts: list[str], common: set[str]) -> Iterator[Question]:
    """Phrases of everyday words are nobody's name, and neither are short acronyms."""
    for text in texts:
        for match in PHRASE.finditer(text):
            words = [word for word in match[0].split() if len(word) > 5 or not word.isupper()]
            unusual = (word.lower() not in common or word in Provider.first_names for word in words)
            if any(unusual) and not re.search(r"[a-z]{3}[A-Z]", match[0]):
                before = text[max(0, match.start() - 50) : match.start()].split()[-CONTEXT:]
                after = text[match.end() : match.end() + 50].split()[:CONTEXT]
                yield " ".join(w[:12] for w in before), match[0], " ".join(w[:12] for w in after)


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--phrases", type=int, default=20_000, help="the most to label")
    args = parser.parse_args()
    keep_freed_memory()
    args.run.mkdir(parents=True, exist_ok=True)
    groups = english_texts(Sources(args.data))
    common = everyday_words([text for texts in groups for text in texts])
    asked: dict[str, Question] = {}
    # The groups take turns, so that a limit cuts each of them alike.
    for row in zip_longest(*(questions(texts, common) for texts in groups)):
        for question in filter(None, row):
            asked.setdefault(question[1], question)
    path = args.run / "names.json"
    answers: dict[str, list[list[float]]] = json.loads(path.read_text()) if path.exists() else {}
    waiting = [asked[phrase] for phrase in list(asked)[: args.phrases] if phrase not in answers]

    tokenizer = AutoTokenizer.from_pretrained(TEACHER)
    model = AutoModelForTokenClassification.from_pretrained(TEACHER).eval()
    tags = [tag for _, tag in sorted(model.config.id2label.items())]
    kinds = torch.tensor([[float(tag.endswith(kind)) for kind in KINDS] for tag in tags])
    while waiting:
        shard = sorted(waiting[:1024], key=lambda one: len(tokenizer.tokenize(" ".join(one))))
        waiting = waiting[1024:]
        for start in range(0, len(shard), BATCH):
            batch = shard[start : start + BATCH]
            encoded = tokenizer([" ".join(one) for one in batch], padding=True, return_tensors="pt")
            with torch.inference_mode():
                chances = model(**encoded).logits.softmax(-1) @ kinds
            for index, (before, phrase, _) in enumerate(batch):
                starts = (len(before) + 1 + word.start() for word in re.finditer(r"\S+", phrase))
                tokens = [encoded.char_to_token(index, at) or 0 for at in starts]
                answers[phrase] = chances[index, tokens].double().round(decimals=2).tolist()
        path.write_text(json.dumps(answers))
        print(f"{len(answers)} of {len(asked)} phrases", flush=True)


if __name__ == "__main__":
    main()
