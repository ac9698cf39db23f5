"""A small convolutional network that says whether a window needs the encoder."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from wordpiece import SHAPES

WORD_WIDTH = 40
WIDTH = 96
DILATIONS = (1, 2, 4)


class Screener(nn.Module):
    def __init__(self, words: Tensor) -> None:
        """Starts from the main directions of the encoder's word embeddings, and keeps them."""
        super().__init__()
        centred = words - words.mean(0)
        directions = torch.linalg.eigh(centred.T @ centred).eigenvectors[:, -WORD_WIDTH:]
        reduced = centred @ directions
        self.words = nn.Embedding.from_pretrained(reduced / reduced.std(0))
        self.widen = nn.Linear(WORD_WIDTH, WIDTH)
        self.shapes = nn.Embedding(SHAPES, WIDTH)
        self.norms = nn.ModuleList(nn.LayerNorm(WIDTH) for _ in DILATIONS)
        self.local = nn.ModuleList(nn.Linear(3 * WIDTH, WIDTH) for _ in DILATIONS)
        self.whole = nn.ModuleList(nn.Linear(WIDTH, WIDTH) for _ in DILATIONS)
        self.head = nn.Linear(WIDTH, 1)

    def forward(self, ids: Tensor, shapes: Tensor, present: Tensor | None = None) -> Tensor:
        """A logit for each token. The first, at [CLS], stands for the window's harm."""
        x = self.widen(self.words(ids)) + self.shapes(shapes)
        for step, norm, local, whole in zip(
            DILATIONS, self.norms, self.local, self.whole, strict=True
        ):
            h = norm(x) if present is None else norm(x) * present[..., None]
            count = ids.shape[1] if present is None else present.sum(1)[:, None, None]
            wide = functional.pad(h, (0, 0, step, step))
            near = torch.cat([wide[:, : -2 * step], h, wide[:, 2 * step :]], dim=-1)
            x = x + functional.relu(local(near) + whole(h.sum(1, keepdim=True) / count))
        return self.head(x)[..., 0]
