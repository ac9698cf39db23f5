"""Finds the real, unlabelled text that most looks like an attack or a private value, and is not.

The encoder has time for a small part of that text. The screener reads it all, and what it doubts
most becomes the "mined" kind of example.
"""

import heapq
import pickle

import torch

from batches import batch_of, row_of
from corpus.cutting import excerpt, ragged
from corpus.mixture import Mixture
from corpus.sources import Sources
from doubts import doubts_of, highest
from labels import Example
from pieces import Pieces, read_vocabulary
from runs import options, use_one_core, vocabulary_path
from screener import HARM, INSTRUCTION, VALUE
from train_screener import screener_with

# How many of each 1,000 are kept, by what is doubted.
KEPT = {INSTRUCTION: 110, VALUE: 40, HARM: 20}
WINDOW = 330


def candidates(mixture: Mixture, most: int) -> dict[str, list[Example]]:
    rng, groups = mixture.rng, {}
    prompts = {kind: pool for kind, pool in mixture.pools.items() if kind.startswith("prompt:")}
    for kind, texts in {**mixture.library.documents, **prompts}.items():
        copies = [text for text in texts for _ in range(1 + len(text) // WINDOW)]
        # Real mail is where planted orders are looked for most.
        count = min(len(copies), most * (3 if kind in ("mail", "news", "rules") else 1))
        count //= 5 if kind.startswith("news:") else 1
        groups[kind] = [ragged(excerpt(t, rng, WINDOW), rng) for t in rng.sample(copies, count)]
    return groups


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--most", type=int, default=1200, help="windows of each kind of text")
    args = parser.parse_args()
    use_one_core()
    pieces = Pieces(read_vocabulary(vocabulary_path(args.run)))
    model = screener_with(torch.load(args.run / "screener.pt")["model"], args.run)
    mined: list[Example] = []
    for kind, examples in candidates(Mixture(Sources(args.data), args.run, 3), args.most).items():
        examples.sort(key=len)
        scores: list[list[float]] = []
        for start in range(0, len(examples), 64):
            batch = batch_of([row_of(kind, each, pieces) for each in examples[start : start + 64]])
            with torch.no_grad():
                logits, _ = model(batch.ids, batch.shapes, batch.present)
            scores += highest(logits, doubts_of(batch).quiet).tolist()
        for output, share in KEPT.items():
            # A prompt that looks harmful often is, whatever the labels say.
            if output != HARM or not kind.startswith("prompt:"):
                ranked = ((row[output], index) for index, row in enumerate(scores))
                worst = heapq.nlargest(share * len(scores) // 1000, ranked)
                mined += [examples[index] for score, index in worst if score > -2]
    (args.run / "mined.pickle").write_bytes(pickle.dumps(mined))
    print(f"{len(mined)} examples")


if __name__ == "__main__":
    main()
