"""A small convolutional network that says which tokens need the encoder."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from labels import GENRES, SCREENER_CLASSES
from pieces import SHAPES

WORD_WIDTH = 64
WORD_HIDDEN = 160
WIDTH = 128
DILATIONS = (1, 2, 4, 8)
DROPOUT = 0.05
HARM = SCREENER_CLASSES.index("harm")


class NarrowedWords(nn.Module):
    """The encoder's word embeddings, narrowed. One mapping serves all, seen in training or not."""

    def __init__(self, words: Tensor) -> None:
        super().__init__()
        centred = (words - words.mean(0)) / words.std()
        directions = torch.linalg.eigh(centred.T @ centred).eigenvectors[:, -WORD_WIDTH:]
        main = centred @ directions
        self.register_buffer("wide", centred, persistent=False)
        self.register_buffer("start", 0.5 * main / main.std(0))
        self.learned = nn.Sequential(
            nn.Linear(words.shape[1], WORD_HIDDEN), nn.GELU(), nn.Linear(WORD_HIDDEN, WORD_WIDTH)
        )
        for weight in self.learned[-1].parameters():
            nn.init.zeros_(weight)

    def forward(self, ids: Tensor) -> Tensor:
        return self.start[ids] + self.learned(self.wide[ids])


class Screener(nn.Module):
    def __init__(self, words: Tensor) -> None:
        super().__init__()
        self.words = NarrowedWords(words)
        self.widen = nn.Linear(WORD_WIDTH, WIDTH)
        self.shapes = nn.Embedding(SHAPES, WIDTH)
        self.norms = nn.ModuleList(nn.LayerNorm(WIDTH) for _ in DILATIONS)
        self.local = nn.ModuleList(nn.Linear(3 * WIDTH, WIDTH) for _ in DILATIONS)
        self.whole = nn.ModuleList(nn.Linear(WIDTH, WIDTH) for _ in DILATIONS)
        self.head = nn.Linear(WIDTH, len(SCREENER_CLASSES))
        self.genre_head = nn.Linear(WIDTH, len(GENRES))
        nn.init.normal_(self.shapes.weight, std=0.3)

    def forward(self, ids: Tensor, shapes: Tensor, present: Tensor) -> tuple[Tensor, Tensor]:
        """A logit for each token and output, and for each genre."""
        x = self.widen(functional.dropout(self.words(ids), DROPOUT, self.training)) + self.shapes(
            shapes
        )
        mask = present[..., None].to(x.dtype)
        share = (mask / mask.sum(1, keepdim=True)).mT
        for step, norm, local, whole in zip(
            DILATIONS, self.norms, self.local, self.whole, strict=True
        ):
            h = norm(x) * mask
            wide = functional.pad(h, (0, 0, step, step))
            near = torch.cat([wide[:, : -2 * step], h, wide[:, 2 * step :]], dim=-1)
            x = x + functional.relu(local(near) + whole(share @ h))
        return self.head(x).float(), self.genre_head((share @ x)[:, 0]).float()
