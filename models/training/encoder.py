"""A BERT encoder with three heads, written out so that it trains and exports lean."""

import json
from pathlib import Path

import torch
from huggingface_hub import snapshot_download
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

from labels import HARM_CLASSES, INJECTION_CLASSES, PII_CLASSES
from selective import SelectiveLinear
from wordpiece import MAX_TOKENS, SHAPES


class Layer(nn.Module):
    def __init__(self, width: int, inner: int, heads: int) -> None:
        super().__init__()
        self.heads, self.width = heads, width
        self.qkv = SelectiveLinear(width, 3 * width)
        self.mix = SelectiveLinear(width, width)
        self.mix_norm = nn.LayerNorm(width, eps=1e-12)
        self.up = SelectiveLinear(width, inner)
        self.down = SelectiveLinear(inner, width)
        self.down_norm = nn.LayerNorm(width, eps=1e-12)

    def forward(self, x: Tensor, mask: Tensor | None) -> Tensor:
        batch, size = x.shape[0], self.width // self.heads
        q, k, v = self.qkv(x).float().view(batch, -1, 3, self.heads, size).permute(2, 0, 3, 1, 4)
        # In bfloat16, attention's backward pass takes as long as all the rest.
        with torch.autocast("cpu", enabled=False):
            seen = functional.scaled_dot_product_attention(q, k, v, attn_mask=mask)
        x = self.mix_norm(x + self.mix(seen.transpose(1, 2).reshape(batch, -1, self.width)))
        return self.down_norm(x + self.down(functional.gelu(self.up(x))))


class Encoder(nn.Module):
    def __init__(self, base: Path) -> None:
        super().__init__()
        config = json.loads((base / "config.json").read_text())
        width = config["hidden_size"]
        self.words = nn.Embedding(config["vocab_size"], width)
        self.positions = nn.Embedding(MAX_TOKENS + 2, width)
        self.shapes = nn.Embedding(SHAPES, width)
        self.norm = nn.LayerNorm(width, eps=1e-12)
        self.layers = nn.ModuleList(
            Layer(width, config["intermediate_size"], config["num_attention_heads"])
            for _ in range(config["num_hidden_layers"])
        )
        self.pii_head = nn.Linear(width, len(PII_CLASSES))
        self.injection_head = nn.Linear(width, len(INJECTION_CLASSES))
        self.harm_head = nn.Linear(width, 1 + len(HARM_CLASSES))
        nn.init.zeros_(self.shapes.weight)
        self.load_state_dict(_base_weights(base, len(self.layers)), strict=False)
        # Frozen, so words that training never shows keep their place beside those it does.
        self.words.weight.requires_grad = False

    def forward(
        self, ids: Tensor, shapes: Tensor, present: Tensor | None = None
    ) -> tuple[Tensor, Tensor, Tensor]:
        x = self.norm(self.words(ids) + self.shapes(shapes) + self.positions.weight[: ids.shape[1]])
        for layer in self.layers:
            x = layer(x, None if present is None else present[:, None, None, :])
        if present is None:
            pooled = x.mean(1)
        else:
            pooled = (x * present[..., None]).sum(1) / present.sum(1, keepdim=True)
        return self.pii_head(x), self.injection_head(x), self.harm_head(pooled)


def base_folder(base: str) -> Path:
    """`base` is a folder or a Hugging Face Hub id."""
    if Path(base).is_dir():
        return Path(base)
    files = ["config.json", "vocab.txt", "model.safetensors"]
    return Path(snapshot_download(base, allow_patterns=files))


def base_words(base: Path) -> Tensor:
    return _base_weights(base, layers=0)["words.weight"]


def _base_weights(base: Path, layers: int) -> dict[str, Tensor]:
    bert = {k.removeprefix("bert."): v for k, v in load_file(base / "model.safetensors").items()}
    positions = bert["embeddings.position_embeddings.weight"][: MAX_TOKENS + 2]
    weights = {
        "words.weight": bert["embeddings.word_embeddings.weight"],
        "positions.weight": positions + bert["embeddings.token_type_embeddings.weight"][0],
    }
    names = {
        "mix": "attention.output.dense",
        "mix_norm": "attention.output.LayerNorm",
        "up": "intermediate.dense",
        "down": "output.dense",
        "down_norm": "output.LayerNorm",
    }
    for kind in ("weight", "bias"):
        weights[f"norm.{kind}"] = bert[f"embeddings.LayerNorm.{kind}"]
        for i in range(layers):
            layer = f"encoder.layer.{i}"
            weights[f"layers.{i}.qkv.{kind}"] = torch.cat(
                [bert[f"{layer}.attention.self.{p}.{kind}"] for p in ("query", "key", "value")]
            )
            for ours, theirs in names.items():
                weights[f"layers.{i}.{ours}.{kind}"] = bert[f"{layer}.{theirs}.{kind}"]
    return weights
