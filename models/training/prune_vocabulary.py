"""Keeps the pieces of the base model's vocabulary that the languages we read need most."""

import json
import math
from collections import Counter

import regex
from huggingface_hub import hf_hub_download

from corpus.sources import Sources
from corpus.tagged import tagged_sentences
from pieces import SPECIAL, WORD_START, Pieces
from runs import BASE, options

SIZE = 84_000
SCRIPTS = r"\p{Latin}\p{Cyrillic}\p{Arabic}\p{Devanagari}\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}"
# Letters, digits or signs, never a mix of them: a value must be able to end where a piece ends.
LETTERS = rf"[{SCRIPTS}ー\p{{Inherited}}]"
PIECE = regex.compile(rf"▁?(?:(?:(?![\p{{P}}\p{{N}}]){LETTERS})+|\d+|[\p{{P}}\p{{S}}]+)")
CHARACTER = regex.compile(rf"[{SCRIPTS}\p{{Greek}}\p{{Common}}\p{{Inherited}}]")
# The base model's own counts weigh as much as this many tokens of ours.
PRIOR_TOKENS = 4_000_000


def sample_texts(sources: Sources) -> list[str]:
    texts = sources.texts("NTREX-128/*") + sources.texts("OMGEval/*") + sources.texts("Adv-Txt/*")
    texts += sources.texts("opensource.guide/*")[::2] + sources.texts("cursorrules/*")[::3]
    texts += [row["text"] for row in sources.rows("wildchat.jsonl")]
    for sentences in tagged_sentences(sources).values():
        texts += [sentence.text for sentence in sentences[:: 1 + len(sentences) // 6000]]
    return texts


def main() -> None:
    args = options(__doc__).parse_args()
    with open(hf_hub_download(BASE, "tokenizer.json"), encoding="utf-8") as file:  # noqa: PTH123
        whole = json.load(file)["model"]["vocab"]
    usable = [(p, score) for p, score in whole if PIECE.fullmatch(p) or CHARACTER.fullmatch(p)]
    special = [(piece, 0.0) for piece in SPECIAL]
    tokenizer = Pieces(special + usable).tokenizer
    encodings = tokenizer.encode_batch_fast(sample_texts(Sources(args.data)))
    counts = Counter(piece - len(special) for encoding in encodings for piece in encoding.ids)

    def worth(index: int) -> float:
        piece, score = usable[index]
        if len(piece) == 1 or piece == WORD_START:
            return math.inf
        # A capitalised piece is often a name, and what the base model knows of it is worth having.
        return (counts[index] + PRIOR_TOKENS * math.exp(score)) * (2 if piece[1].isupper() else 1)

    kept = sorted(sorted(range(len(usable)), key=worth, reverse=True)[: SIZE - len(special)])
    rows = special + [usable[index] for index in kept]
    lines = (f"{piece}\t{round(-100 * score)}\n" for piece, score in rows)
    (args.run / "vocabulary.txt").write_text("".join(lines), encoding="utf-8")
    print(f"They cover {sum(counts[index] for index in kept) / counts.total():.1%} of the tokens.")


if __name__ == "__main__":
    main()
