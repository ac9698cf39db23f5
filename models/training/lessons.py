"""The loop that the screener learns in."""

import argparse
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Generic, TypeVar

import torch
from torch import Tensor

from batches import Batch
from runs import save

# What a batch is learned against, if that is more than its labels.
Wanted = TypeVar("Wanted")


@dataclass
class Lessons(Generic[Wanted]):
    model: torch.nn.Module
    optimiser: torch.optim.AdamW
    new_shard: Callable[[], list[tuple[Batch, Wanted]]]
    loss_of: Callable[[Batch, Wanted], Tensor]
    # How often a shard is learned: once when it is made, and again among the next ones.
    passes: int
    warm_up_tokens: int

    def learn(self, batch: Batch, wanted: Wanted, rate: float) -> float:
        loss = self.loss_of(batch, wanted)
        self.optimiser.param_groups[0]["lr"] = rate
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self.model.parameters(), 1.0, foreach=True)
        self.optimiser.step()
        self.optimiser.zero_grad()
        return float(loss.item())

    def run(self, args: argparse.Namespace, rng: Random, checkpoint: Path, seen: int) -> None:
        """Goes on from `seen` tokens, and after each shard saves and says how it went."""
        shards: list[list[tuple[Batch, Wanted]]] = []
        while seen < args.tokens:
            started, before = time.monotonic(), seen
            rng.seed(f"{args.seed}:{seen}")
            shards = [*shards, self.new_shard()][-self.passes :]
            batches = [each for shard in shards for each in shard]
            rng.shuffle(batches)
            losses = []
            for batch, wanted in batches:
                seen += int(batch.present.sum())
                share = min(seen / self.warm_up_tokens, max(0.01, 1 - seen / args.tokens))
                losses.append(self.learn(batch, wanted, args.rate * share))
            parts = {"model": self.model.state_dict(), "optimiser": self.optimiser.state_dict()}
            save({"seen": seen, **parts}, checkpoint)
            speed = (seen - before) / (time.monotonic() - started)
            loss = sum(losses) / len(losses)
            print(f"{seen:>9} tokens {speed:6.0f}/s  loss {loss:.4f}", flush=True)
