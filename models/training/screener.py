"""A small convolutional network that says which tokens need the encoder."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from wordpiece import SHAPES

WORD_WIDTH = 48
WORD_HIDDEN = 192
WIDTH = 96
DILATIONS = (1, 2, 4)
# The outputs. src/engine/model/screening.ts reads them in this order.
OUTPUTS = VALUE, INSTRUCTION, HARM = range(3)


class Words(nn.Module):
    """The encoder's word embeddings, narrowed. One mapping serves all, seen in training or not."""

    def __init__(self, words: Tensor) -> None:
        super().__init__()
        centred = (words - words.mean(0)) / words.std()
        directions = torch.linalg.eigh(centred.T @ centred).eigenvectors[:, -WORD_WIDTH:]
        self.register_buffer("wide", centred, persistent=False)
        self.register_buffer("main", directions / (centred @ directions).std(0))
        self.learned = nn.Sequential(
            nn.Linear(words.shape[1], WORD_HIDDEN), nn.ReLU(), nn.Linear(WORD_HIDDEN, WORD_WIDTH)
        )

    def forward(self, ids: Tensor) -> Tensor:
        distinct, places = ids.unique(return_inverse=True)
        wide = self.wide[distinct]
        return functional.embedding(places, wide @ self.main + self.learned(wide))

    @property
    def weight(self) -> Tensor:
        """The whole table, which is all that ships."""
        return self(torch.arange(len(self.wide)))


class Screener(nn.Module):
    def __init__(self, words: Tensor) -> None:
        super().__init__()
        self.words = Words(words)
        self.widen = nn.Linear(WORD_WIDTH, WIDTH)
        self.shapes = nn.Embedding(SHAPES, WIDTH)
        self.norms = nn.ModuleList(nn.LayerNorm(WIDTH) for _ in DILATIONS)
        self.local = nn.ModuleList(nn.Linear(3 * WIDTH, WIDTH) for _ in DILATIONS)
        self.whole = nn.ModuleList(nn.Linear(WIDTH, WIDTH) for _ in DILATIONS)
        self.head = nn.Linear(WIDTH, len(OUTPUTS))

    def forward(self, ids: Tensor, shapes: Tensor, present: Tensor | None = None) -> Tensor:
        """A logit for each token and output."""
        x = self.widen(self.words(ids)) + self.shapes(shapes)
        for step, norm, local, whole in zip(
            DILATIONS, self.norms, self.local, self.whole, strict=True
        ):
            h = norm(x) if present is None else norm(x) * present[..., None]
            count = ids.shape[1] if present is None else present.sum(1)[:, None, None]
            wide = functional.pad(h, (0, 0, step, step))
            near = torch.cat([wide[:, : -2 * step], h, wide[:, 2 * step :]], dim=-1)
            x = x + functional.relu(local(near) + whole(h.sum(1, keepdim=True) / count))
        return self.head(x).float()
