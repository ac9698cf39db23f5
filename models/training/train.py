"""Fine-tunes the encoder. Run it again with the same --run folder to resume."""

import copy
import time

import torch
from torch import Tensor
from torch.nn import functional

from batches import UNKNOWN, Batch, draw_batches
from corpus.mixture import SHARES, Mixture
from corpus.sources import Sources
from encoder import Encoder, base_folder
from labels import NAME
from runs import save, start
from selective import Selector
from wordpiece import WordPiece

SHARD_TOKENS = 60_000
BATCH_TOKENS = 1536
BACKWARD_SHARE = 0.35
NEW_WEIGHTS_RATE = 14
WARM_UP_TOKENS = 50_000


def token_loss(logits: Tensor, allowed: Tensor) -> Tensor:
    """Minus the log of the probability of the allowed classes."""
    bits = (allowed[..., None] >> torch.arange(logits.shape[-1])) & 1
    return logits.logsumexp(-1) - logits.masked_fill(bits == 0, -1e4).logsumexp(-1)


def losses(batch: Batch, pii: Tensor, injection: Tensor, harm: Tensor) -> Tensor:
    """A row for each example, a column for each head."""
    each = functional.binary_cross_entropy_with_logits(harm, batch.harm.float(), reduction="none")
    # A name is a few tokens and an instruction dozens, and harm has one label for a whole window.
    pii_weight = torch.where(batch.pii == NAME, 3.5, 2.0)
    harm_weight = (batch.harm != UNKNOWN) * torch.tensor([10, 2, 2, 2, 2, 2])
    return torch.stack(
        [
            (pii_weight * token_loss(pii, batch.pii)).sum(1),
            token_loss(injection, batch.injection).sum(1),
            (harm_weight * each).sum(1),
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


def main() -> None:
    args = start(__doc__, tokens=9_000_000, rate=2.2e-4, seed=1)
    base = base_folder(args.base)
    wordpiece, mixture = WordPiece(base / "vocab.txt"), Mixture(Sources(args.data), args.seed)
    model = Encoder(base)
    # A running average of the weights is what ships: it is steadier than any one step.
    average, optimiser, seen = copy.deepcopy(model), optimiser_for(model), 0
    checkpoint = args.run / "encoder.pt"
    if checkpoint.exists():
        state = torch.load(checkpoint)
        model.load_state_dict(state["model"])
        average.load_state_dict(state["average"])
        optimiser.load_state_dict(state["optimiser"])
        seen = state["seen"]

    selector = Selector(BACKWARD_SHARE)
    while seen < args.tokens:
        mixture.rng.seed(f"{args.seed}:{seen}")
        torch.manual_seed(args.seed + seen)
        started, before, total = time.monotonic(), seen, torch.zeros(3)
        batches = draw_batches(lambda: mixture.draw(SHARES), wordpiece, SHARD_TOKENS, BATCH_TOKENS)
        mixture.rng.shuffle(batches)
        for step, batch in enumerate(batches):
            seen += int(batch.present.sum())
            rate = args.rate * min(seen / WARM_UP_TOKENS, max(0.03, 1 - seen / args.tokens))
            for group, scale in zip(optimiser.param_groups, (1, NEW_WEIGHTS_RATE), strict=True):
                group["lr"] = rate * scale
            with torch.autocast("cpu", enabled=args.bf16):
                outputs = [x.float() for x in model(batch.ids, batch.shapes, batch.present)]
            loss = losses(batch, *outputs)
            weights = selector.weights(loss.detach().sum(1), batch.present.sum(1))
            (loss.sum(1) @ weights / BATCH_TOKENS).backward()
            torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0, foreach=True)
            optimiser.step()
            optimiser.zero_grad()
            total += loss.detach().sum(0) / SHARD_TOKENS
            if step % 8 == 0:
                for mean, weight in zip(average.parameters(), model.parameters(), strict=True):
                    if weight.requires_grad:
                        mean.data.lerp_(weight.data, max(0.07, min(1, 20_000 / seen)))
        state = {"model": model, "average": average, "optimiser": optimiser}
        save({"seen": seen, **{k: v.state_dict() for k, v in state.items()}}, checkpoint)
        speed = (seen - before) / (time.monotonic() - started)
        print(f"{seen:>9} tokens {speed:5.0f}/s  pii, injection, harm: {total.numpy()}", flush=True)


if __name__ == "__main__":
    main()
