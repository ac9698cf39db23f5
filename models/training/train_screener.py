"""Trains the screening model. Run it again with the same --run folder to resume."""

import argparse
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from batches import UNKNOWN, Batch, draw_batches
from corpus.mixture import Mixture
from corpus.sources import Sources
from encoder import Encoder, base_folder
from labels import CLEAN, NONE, PUBLIC
from screener import Screener
from wordpiece import WordPiece

SHARD_TOKENS = 100_000
BATCH_TOKENS = 1500


def loss_of(model: Screener, batch: Batch) -> Tensor:
    found = (batch.pii & NONE == 0) | (batch.injection & CLEAN == 0)
    known = found | ((batch.pii | PUBLIC == NONE | PUBLIC) & (batch.injection == CLEAN))
    weight = known.float()
    found[:, 0] = batch.harm[:, 0] == 1
    weight[:, 0] = 3 * (batch.harm[:, 0] != UNKNOWN)
    logits = model(batch.ids, batch.shapes, batch.present)
    return functional.binary_cross_entropy_with_logits(logits, found.float(), weight)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--base", default="sentence-transformers/all-MiniLM-L6-v2")
    parser.add_argument("--run", type=Path, default=Path("run"))
    parser.add_argument("--tokens", type=int, default=3_000_000)
    parser.add_argument("--seed", type=int, default=2)
    args = parser.parse_args()

    torch.manual_seed(args.seed)
    base = base_folder(args.base)
    wordpiece, mixture = WordPiece(base / "vocab.txt"), Mixture(Sources(args.data), args.seed)
    model = Screener(Encoder(base).words.weight.detach())
    optimiser, seen = torch.optim.AdamW(model.parameters(), fused=True), 0
    checkpoint = args.run / "screener.pt"
    args.run.mkdir(parents=True, exist_ok=True)
    if checkpoint.exists():
        state = torch.load(checkpoint)
        model.load_state_dict(state["model"])
        optimiser.load_state_dict(state["optimiser"])
        seen = state["seen"]

    while seen < args.tokens:
        mixture.rng.seed(f"{args.seed}:{seen}")
        batches, total = draw_batches(mixture, wordpiece, SHARD_TOKENS, BATCH_TOKENS), 0.0
        for batch in batches:
            seen += int(batch.present.sum())
            rate = 4e-3 * min(seen / SHARD_TOKENS, max(0.02, 1 - seen / args.tokens))
            optimiser.param_groups[0]["lr"] = rate
            loss = loss_of(model, batch)
            loss.backward()
            torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0)
            optimiser.step()
            optimiser.zero_grad()
            total += loss.item() / len(batches)
        state = {"seen": seen, "model": model.state_dict(), "optimiser": optimiser.state_dict()}
        partial = checkpoint.with_suffix(".partial")
        torch.save(state, partial)
        partial.replace(checkpoint)
        print(f"{seen:>9} tokens  loss {total:.4f}", flush=True)


if __name__ == "__main__":
    main()
