"""Fine-tunes the encoder. Run it again with the same --run folder to resume."""

import argparse
import copy
import time
from collections import Counter

import torch
from torch import Tensor
from torch.nn import functional

from batches import UNKNOWN, Batch, batches_of, draw_rows
from corpus.mixture import Mixture
from corpus.shares import SHARES
from corpus.sources import Sources
from encoder import Encoder, base_weights
from graph import weights_in
from labels import NONE
from pieces import Pieces, read_vocabulary
from runs import MODELS, save, start, vocabulary_path
from selective import Selector

SHARD_TOKENS = 60_000
BATCH_TOKENS = 1536
BACKWARD_SHARE = 0.36
NEW_WEIGHTS_RATE = 8
WARM_UP_TOKENS = 50_000


def class_loss(logits: Tensor, allowed: Tensor) -> Tensor:
    """Minus the log of the probability of the allowed classes."""
    bits = (allowed[..., None] >> torch.arange(logits.shape[-1])) & 1
    return logits.logsumexp(-1) - logits.masked_fill(bits == 0, -1e4).logsumexp(-1)


def losses(batch: Batch, pii: Tensor, injection: Tensor, harm: Tensor, genre: Tensor) -> Tensor:
    """A row for each example, a column for each head."""
    each = functional.binary_cross_entropy_with_logits(harm, batch.harm.float(), reduction="none")
    # A name is a few tokens and an instruction dozens, and harm has one label for a whole window.
    pii_weight = torch.where(batch.pii & NONE == 0, 2.6, 2.0)
    harm_weight = (batch.harm != UNKNOWN) * torch.tensor([12, 1.5, 1.5, 1.5, 1.5, 1.5])
    return torch.stack(
        [
            (pii_weight * class_loss(pii, batch.pii)).sum(1),
            1.2 * class_loss(injection, batch.injection).sum(1),
            (harm_weight * each).sum(1),
            2 * class_loss(genre, batch.genre),
        ],
        dim=1,
    )


def optimiser_for(model: Encoder) -> torch.optim.AdamW:
    """What starts from nothing learns faster than what the base model brings."""
    trained = {name: p for name, p in model.named_parameters() if p.requires_grad}
    new = [name for name in trained if "_head" in name or name.startswith("shapes")]
    groups = [
        {"params": [p for name, p in trained.items() if name not in new]},
        {"params": [trained[name] for name in new]},
    ]
    return torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.01, fused=True)


class Training:
    """Workers step one model in shared memory without locks, so a slow one holds up no other."""

    def __init__(self, args: argparse.Namespace) -> None:
        self.args, self.checkpoint = args, args.run / "encoder.pt"
        vocabulary = read_vocabulary(vocabulary_path(args.run))
        self.pieces = Pieces(vocabulary)
        self.mixture = Mixture(Sources(args.data), args.run, args.seed)
        self.model = Encoder(len(vocabulary))
        self.optimiser = optimiser_for(self.model)
        state = torch.load(self.checkpoint) if self.checkpoint.exists() else {}
        if state:
            self.model.load_state_dict(state["model"])
            self.optimiser.load_state_dict(state["optimiser"])
        elif args.from_shipped:
            self.model.load_state_dict(weights_in(MODELS / "encoder.onnx"))
        else:
            self.model.load_state_dict(base_weights([p for p, _ in vocabulary]), strict=False)
        # A running average of the weights is what ships: it is steadier than any one step.
        self.average = copy.deepcopy(self.model)
        self.average.load_state_dict(state.get("average", self.model.state_dict()))
        self.seen = torch.tensor(state.get("seen", 0)).share_memory_()
        self.model.share_memory()
        self.average.share_memory()
        self.selector = Selector(BACKWARD_SHARE)

    def step(self, batch: Batch) -> Tensor:
        seen = int(self.seen.add_(batch.present.sum()))
        rate = self.args.rate * min(seen / WARM_UP_TOKENS, max(0.03, 1 - seen / self.args.tokens))
        for group, scale in zip(self.optimiser.param_groups, (1, NEW_WEIGHTS_RATE), strict=True):
            group["lr"] = rate * scale
        with torch.autocast("cpu", enabled=self.args.bf16):
            outputs = [x.float() for x in self.model(batch.ids, batch.shapes, batch.present)]
        loss = losses(batch, *outputs)
        weights = self.selector.weights(loss.detach().sum(1), batch.present.sum(1))
        (loss.sum(1) @ weights / BATCH_TOKENS).backward()
        torch.nn.utils.clip_grad_norm_(self.model.parameters(), 1.0, foreach=True)
        self.optimiser.step()
        self.optimiser.zero_grad()
        return loss.detach()

    def update_average(self) -> None:
        for mean, weight in zip(self.average.parameters(), self.model.parameters(), strict=True):
            if weight.requires_grad:
                mean.data.lerp_(weight.data, max(0.06, min(1, 60_000 / int(self.seen))))

    def work(self, worker: int) -> None:
        mixture, shares = self.mixture, self.mixture.available(SHARES)
        while self.seen < self.args.tokens:
            mixture.rng.seed(f"{self.args.seed}:{worker}:{int(self.seen)}")
            torch.manual_seed(mixture.rng.getrandbits(32))
            started, by_head = time.monotonic(), torch.zeros(4)
            by_kind: Counter[str] = Counter()
            rows = draw_rows(mixture.make, shares, self.pieces, SHARD_TOKENS)
            batches = batches_of(rows, BATCH_TOKENS)
            mixture.rng.shuffle(batches)
            for step, batch in enumerate(batches):
                if self.seen >= self.args.tokens:
                    break
                loss = self.step(batch)
                by_head += loss.sum(0) / SHARD_TOKENS
                for kind, value in zip(batch.kinds, loss.sum(1).tolist(), strict=True):
                    by_kind[kind] += round(value)
                if step % 8 == 0:
                    self.update_average()
            parts = {"model": self.model, "average": self.average, "optimiser": self.optimiser}
            state = {name: part.state_dict() for name, part in parts.items()}
            save({"seen": int(self.seen), **state}, self.checkpoint)
            speed = SHARD_TOKENS / (time.monotonic() - started)
            heads, worst = by_head.numpy().round(3), dict(by_kind.most_common(8))
            print(f"{int(self.seen):>9} tokens {speed:4.0f}/s {heads} {worst}", flush=True)


def main() -> None:
    training = Training(start(__doc__, tokens=23_000_000, rate=2e-4, seed=1))
    forked = torch.multiprocessing.get_context("fork")
    others = range(1, training.args.workers)
    workers = [forked.Process(target=training.work, args=(n,), daemon=True) for n in others]
    for worker in workers:
        worker.start()
    training.work(0)
    for worker in workers:
        worker.join()


if __name__ == "__main__":
    main()
