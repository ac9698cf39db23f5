"""Text to model inputs. src/engine/model/tokenizer.ts does the same in the extension."""

from dataclasses import dataclass
from pathlib import Path

import regex
from tokenizers import Regex, Tokenizer, models, normalizers, pre_tokenizers

PAD, UNKNOWN, CLS, SEP = range(4)
# Each has a space in it, so that no text can spell it.
SPECIAL = ("<no piece>", "<unknown piece>", "<window start>", "<window end>")
WORD_START = "▁"
SHAPES = 12
MAX_TOKENS = 128
CAPITALS = regex.compile(r"(?<=\p{Lu})\p{Lu}{3,}")
DROPPED = r"[\p{Cf}\p{Co}\x{0}-\x{8}\x{e}-\x{1f}\x{7f}-\x{84}\x{86}-\x{9f}\x{fe0f}\x{fffd}▁]"


@dataclass(frozen=True)
class Tokens:
    ids: list[int]
    shapes: list[int]
    offsets: list[tuple[int, int]]


def shape_of(piece: str, gap: str) -> int:
    """What the pieces lose: whether a word was in capitals, and the white space before it."""
    if piece == piece.lower():
        case = 0
    elif piece[1:] == piece[1:].lower():
        case = 1
    else:
        case = 2 if piece == piece.upper() else 3
    return case * 3 + (2 if "\n" in gap else 1 if gap else 0)


def calmed(text: str) -> str:
    """A word in capitals falls apart into single letters, so it keeps only its first capital."""
    return str(CAPITALS.sub(lambda run: "".join(c.lower()[0] for c in run[0]), text))


def read_vocabulary(path: Path) -> list[tuple[str, float]]:
    """A line is a piece, a tab, and its cost: minus its log probability, in hundredths."""
    lines = (line.split("\t") for line in path.read_text(encoding="utf-8").split("\n") if line)
    return [(piece, -float(cost)) for piece, cost in lines]


class Pieces:
    def __init__(self, vocabulary: list[tuple[str, float]]) -> None:
        self.tokenizer = Tokenizer(models.Unigram(vocabulary, UNKNOWN, False))
        self.tokenizer.normalizer = normalizers.Sequence(
            [normalizers.Replace(Regex(DROPPED), ""), normalizers.NFKC()]
        )
        self.tokenizer.pre_tokenizer = pre_tokenizers.Sequence(
            [pre_tokenizers.WhitespaceSplit(), pre_tokenizers.Metaspace(WORD_START)]
        )
        self.word_start = self.tokenizer.token_to_id(WORD_START)

    def encode(self, text: str) -> Tokens:
        encoding = self.tokenizer.encode(calmed(text.encode(errors="replace").decode()))
        tokens, last = Tokens([], [], []), 0
        for piece, (start, end) in zip(encoding.ids, encoding.offsets, strict=True):
            # The next token's shape says the same.
            if piece == self.word_start:
                continue
            tokens.shapes.append(shape_of(text[start:end], text[last:start] if last else "\n"))
            tokens.ids.append(piece)
            tokens.offsets.append((start, end))
            last = end
        return tokens
