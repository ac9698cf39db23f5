"""Trains the encoder and the screener together. Run it again with the same --run to resume."""

import argparse
import copy
import os
import time
from typing import Any

import torch
from torch import Tensor, nn

from batches import Batch, Batches, unpacked
from corpus.mixture import Mixture
from corpus.shares import SHARES
from corpus.sources import Sources
from encoder import Encoder, base_weights
from graph import weights_in
from losses import encoder_losses, screener_loss
from pieces import PAD, Pieces, read_vocabulary
from runs import MODELS, keep_freed_memory, options, save, vocabulary_path
from screener import Screener

# What starts from little learns faster than what the base model brings, and low layers slower.
HEAD_RATE, LAYER_DECAY, SCREENER_RATE = 6, 0.85, 10
WARM_UP = 0.03
# A running average of the weights is what ships. It spans about this share of the run.
AVERAGED = 0.12
REPORTS = 20
# The tokens of a run, the tokens of a step, and the learning rate.
ON_GPU, ON_CPU = (130_000_000, 16_384, 2.5e-4), (20_000_000, 2048, 1.2e-4)


def arguments() -> argparse.Namespace:
    parser = options(__doc__)
    on_gpu = torch.cuda.is_available()
    tokens, batch, rate = ON_GPU if on_gpu else ON_CPU
    parser.add_argument("--tokens", type=int, default=tokens)
    parser.add_argument("--batch", type=int, default=batch, help="tokens in a step")
    parser.add_argument("--rate", type=float, default=rate)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--minutes", type=float, default=float("inf"), help="end by then")
    workers = (os.cpu_count() or 2) - 1 if on_gpu else 1
    parser.add_argument("--workers", type=int, default=workers, help="processes that make examples")
    parser.add_argument("--from-base", action="store_true", help="not from the shipped weights")
    parser.set_defaults(device="cuda" if on_gpu else "cpu")
    return parser.parse_args()


def load_what_fits(model: nn.Module, weights: dict[str, Tensor]) -> None:
    """A head that has gained classes keeps the rows that it had."""
    for name, own in model.state_dict().items():
        if name in weights:
            own[: len(weights[name])] = weights[name]


class Networks(nn.Module):
    def __init__(self, pieces: list[str], from_base: bool) -> None:
        super().__init__()
        self.encoder = Encoder(len(pieces))
        start = base_weights(pieces) if from_base else weights_in(MODELS / "encoder.onnx")
        load_what_fits(self.encoder, start)
        self.screener = Screener(self.encoder.words(torch.arange(len(pieces))))
        if not from_base:
            shipped = weights_in(MODELS / "screener.onnx")
            shipped["words.start"] = shipped["words.table"] * shipped["words.rows"]
            load_what_fits(self.screener, shipped)

    def optimiser(self, rate: float) -> Any:
        def scale(name: str) -> float:
            parts = name.split(".")
            above = len(self.encoder.layers) - 1 - int(parts[1]) if parts[0] == "layers" else None
            return HEAD_RATE if above is None else LAYER_DECAY**above

        groups: dict[float, list[Tensor]] = {rate * SCREENER_RATE: [*self.screener.parameters()]}
        for name, weight in self.encoder.named_parameters():
            if weight.requires_grad:
                groups.setdefault(rate * scale(name), []).append(weight)
        listed = [{"params": weights, "peak": peak} for peak, weights in groups.items()]
        return torch.optim.AdamW(listed, betas=(0.9, 0.98), weight_decay=0.02, fused=True)

    def learn(self, batch: Batch, size: int, bf16: bool) -> Tensor:
        """Leaves the gradients in place, and returns the encoder's loss for each example."""
        inputs = batch.ids, batch.shapes, batch.ids != PAD
        with torch.autocast(batch.ids.device.type, torch.bfloat16, enabled=bf16):
            answers = [answer.float() for answer in self.encoder(*inputs)]
            doubts, genre = self.screener(*inputs)
        losses = encoder_losses(batch, answers).sum(1)
        screening = screener_loss(batch, doubts, genre, [answer.detach() for answer in answers])
        ((losses.sum() + screening) / size).backward()
        for network in (self.encoder, self.screener):
            nn.utils.clip_grad_norm_(network.parameters(), 1.0, foreach=True)
        return losses.detach()


def main() -> None:
    args = arguments()
    keep_freed_memory()
    torch.manual_seed(args.seed)
    vocabulary = read_vocabulary(vocabulary_path(args.run))
    mixture = Mixture(Sources(args.data), args.run, args.seed)
    checkpoint = args.run / "networks.pt"
    state = torch.load(checkpoint, map_location="cpu") if checkpoint.exists() else {}
    step, steps = state.get("step", 0), args.tokens // args.batch
    source = Batches(mixture, Pieces(vocabulary), args.batch, f"{args.seed}:{step}")
    ahead = {"prefetch_factor": 16} if args.workers else {}
    batches = iter(torch.utils.data.DataLoader(source, None, num_workers=args.workers, **ahead))

    model = Networks([piece for piece, _ in vocabulary], args.from_base).to(args.device)
    average, optimiser = copy.deepcopy(model), model.optimiser(args.rate)
    parts = {"model": model, "average": average, "optimiser": optimiser}
    for name in parts if state else ():
        parts[name].load_state_dict(state[name])
    means, weights = ([p.data for p in m.parameters() if p.requires_grad] for m in (average, model))

    started, done = time.monotonic(), step / steps
    by_kind = torch.zeros(len(SHARES), device=args.device)
    while done < 1:
        batch = unpacked(*(part.to(args.device, non_blocking=True) for part in next(batches)))
        step, before = step + 1, done
        done = max(step / steps, (time.monotonic() - started) / 60 / args.minutes)
        for group in optimiser.param_groups:
            group["lr"] = group["peak"] * min(done / WARM_UP, max(0.02, 1 - done))
        losses = model.learn(batch, args.batch, args.bf16 or args.device == "cuda")
        optimiser.step()
        optimiser.zero_grad()
        torch._foreach_lerp_(means, weights, min(1.0, (done - before) / (AVERAGED * done)))
        by_kind.index_add_(0, batch.kind, losses)
        if int(done * REPORTS) > int(before * REPORTS):
            save({"step": step, **{n: part.state_dict() for n, part in parts.items()}}, checkpoint)
            worst = sorted(zip(by_kind.round().tolist(), SHARES, strict=True), reverse=True)[:5]
            seconds = time.monotonic() - started
            print(f"{step * args.batch:,} tokens, {seconds:.0f} s, loss {by_kind.sum():.0f}", worst)
            by_kind.zero_()


if __name__ == "__main__":
    main()
