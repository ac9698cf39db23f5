"""A BERT encoder with five heads, written out so that it trains and exports lean."""

import json
from pathlib import Path

import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

from labels import FACT_CLASSES, GENRES, HARM_CLASSES, INJECTION_CLASSES, PII_CLASSES
from pieces import MAX_TOKENS, SHAPES, SPECIAL
from runs import BASE

LAYERS, WIDTH, INNER, HEADS = 6, 384, 1536, 12
# Shapes are added below this layer. What lies under it is not trained.
SHAPED = 1
NORM_EPSILON = 1e-12
# In training this share of the words is blanked, so that no one word of a template decides.
BLANKED = 0.05
# Sixteen levels this many deviations apart lose the least of a bell curve.
STEP, MIDDLE = 0.335, 7.5


class Words(nn.Module):
    """Frozen word embeddings, at four bits a number. Training sees them just as they ship."""

    def __init__(self, count: int) -> None:
        super().__init__()
        self.register_buffer("codes", torch.zeros(count, WIDTH // 2, dtype=torch.uint8))
        self.register_buffer("rows", torch.ones(count, 1))
        self.register_buffer("columns", torch.ones(WIDTH))

    def forward(self, ids: Tensor) -> Tensor:
        codes = self.codes[ids]
        return (torch.cat([codes >> 4, codes & 15], -1) - MIDDLE) * self.rows[ids] * self.columns


def _packed(centred: Tensor) -> dict[str, Tensor]:
    columns = centred.std(0)
    rows = STEP * (centred / columns).square().mean(1, keepdim=True).sqrt()
    high, low = (centred / columns / rows + MIDDLE).round().clamp(0, 15).byte().chunk(2, -1)
    return {"words.codes": high << 4 | low, "words.rows": rows, "words.columns": columns}


def _attended(text: Tensor) -> Tensor:
    query, key, value = text.permute(1, 2, 0, 3)
    shares = (query @ key.mT * query.shape[-1] ** -0.5).softmax(-1)
    return (shares @ value).transpose(0, 1).flatten(1)


class Layer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.qkv = nn.Linear(WIDTH, 3 * WIDTH)
        self.mix = nn.Linear(WIDTH, WIDTH)
        self.mix_norm = nn.LayerNorm(WIDTH, eps=NORM_EPSILON)
        self.up = nn.Linear(WIDTH, INNER)
        self.down = nn.Linear(INNER, WIDTH)
        self.down_norm = nn.LayerNorm(WIDTH, eps=NORM_EPSILON)

    def forward(self, x: Tensor, sizes: list[int]) -> Tensor:
        """`x` has the tokens of several texts end to end, so that no sums are spent on padding."""
        texts = self.qkv(x).unflatten(-1, (3, HEADS, -1)).split(sizes)
        x = self.mix_norm(x + self.mix(torch.cat([_attended(text) for text in texts])))
        return self.down_norm(x + self.down(functional.gelu(self.up(x))))


class Encoder(nn.Module):
    def __init__(self, pieces: int) -> None:
        super().__init__()
        self.words = Words(pieces)
        self.positions = nn.Embedding(MAX_TOKENS + 2, WIDTH)
        self.shapes = nn.Embedding(SHAPES, WIDTH)
        self.norm = nn.LayerNorm(WIDTH, eps=NORM_EPSILON)
        self.layers = nn.ModuleList(Layer() for _ in range(LAYERS))
        self.pii_head = nn.Linear(WIDTH, len(PII_CLASSES))
        self.fact_head = nn.Linear(WIDTH, len(FACT_CLASSES))
        self.injection_head = nn.Linear(WIDTH, len(INJECTION_CLASSES))
        self.window_head = nn.Linear(WIDTH, WIDTH)
        self.harm_head = nn.Linear(WIDTH, 1 + len(HARM_CLASSES))
        self.genre_head = nn.Linear(WIDTH, len(GENRES))
        nn.init.zeros_(self.shapes.weight)
        for part in (self.positions, self.norm, self.layers[:SHAPED]):
            part.requires_grad_(False)

    def embedded(self, ids: Tensor) -> Tensor:
        words = self.words(ids)
        if self.training:
            words = words * (torch.rand(*ids.shape, 1) >= BLANKED)
        return self.norm(words + self.positions.weight[: ids.shape[1]])

    def read(self, x: Tensor, shapes: Tensor, present: Tensor) -> Tensor:
        x, sizes = x[present], present.sum(1).tolist()
        for index, layer in enumerate(self.layers):
            x = layer(x + self.shapes(shapes[present]) if index == SHAPED else x, sizes)
        return x.new_zeros(*present.shape, WIDTH).index_put_((present,), x)

    def forward(self, ids: Tensor, shapes: Tensor, present: Tensor) -> tuple[Tensor, ...]:
        x = self.read(self.embedded(ids), shapes, present)
        pooled = x.sum(1) / present.sum(1, keepdim=True)
        whole = pooled + functional.relu(self.window_head(pooled))
        by_token = self.pii_head(x), self.fact_head(x), self.injection_head(x)
        return *by_token, self.harm_head(whole), self.genre_head(whole)


def base_weights(pieces: list[str]) -> dict[str, Tensor]:
    """The base model's first layers, and its embeddings of these pieces."""
    bert = load_file(hf_hub_download(BASE, "model.safetensors"))
    tokenizer = json.loads(Path(hf_hub_download(BASE, "tokenizer.json")).read_bytes())
    places = {piece: index for index, (piece, _) in enumerate(tokenizer["model"]["vocab"])}
    chosen = ["<pad>", "<unk>", "<s>", "</s>", *pieces[len(SPECIAL) :]]
    words = bert["embeddings.word_embeddings.weight"][[places[piece] for piece in chosen]]
    positions = bert["embeddings.position_embeddings.weight"][: MAX_TOKENS + 2]
    positions = positions + bert["embeddings.token_type_embeddings.weight"][0] + words.mean(0)
    weights = {**_packed(words - words.mean(0)), "positions.weight": positions}
    names = {
        "mix": "attention.output.dense",
        "mix_norm": "attention.output.LayerNorm",
        "up": "intermediate.dense",
        "down": "output.dense",
        "down_norm": "output.LayerNorm",
    }
    for kind in ("weight", "bias"):
        weights[f"norm.{kind}"] = bert[f"embeddings.LayerNorm.{kind}"]
        for i in range(LAYERS):
            layer = f"encoder.layer.{i}"
            weights[f"layers.{i}.qkv.{kind}"] = torch.cat(
                [bert[f"{layer}.attention.self.{p}.{kind}"] for p in ("query", "key", "value")]
            )
            for ours, theirs in names.items():
                weights[f"layers.{i}.{ours}.{kind}"] = bert[f"{layer}.{theirs}.{kind}"]
    return weights
