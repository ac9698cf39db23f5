"""Text to model inputs. src/engine/model/tokenizer.ts does the same in the extension."""

from dataclasses import dataclass
from pathlib import Path

from tokenizers import Tokenizer, models, normalizers, pre_tokenizers

CLS, SEP = 101, 102
SHAPES = 12
MAX_TOKENS = 160


@dataclass(frozen=True)
class Tokens:
    ids: list[int]
    shapes: list[int]
    offsets: list[tuple[int, int]]


def shape_of(piece: str, gap: str) -> int:
    """What an uncased vocabulary loses: a token's case, and the white space before it."""
    if piece == piece.lower():
        case = 0
    elif piece[1:] == piece[1:].lower():
        case = 1
    else:
        case = 2 if piece == piece.upper() else 3
    return case * 3 + (2 if "\n" in gap else 1 if gap else 0)


class WordPiece:
    def __init__(self, vocabulary: Path) -> None:
        # No special tokens are registered, so "[SEP]" in a text is only text.
        model = models.WordPiece.from_file(str(vocabulary), unk_token="[UNK]")
        self.tokenizer = Tokenizer(model)
        self.tokenizer.normalizer = normalizers.BertNormalizer(lowercase=True)
        self.tokenizer.pre_tokenizer = pre_tokenizers.BertPreTokenizer()

    def encode(self, text: str) -> Tokens:
        encoding = self.tokenizer.encode(text)
        shapes: list[int] = []
        last = 0
        for start, end in encoding.offsets:
            shapes.append(shape_of(text[start:end], text[last:start] if shapes else "\n"))
            last = end
        return Tokens(encoding.ids, shapes, encoding.offsets)
