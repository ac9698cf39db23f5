"""Trains the encoder and the screener together. Run it again with the same --run to resume."""

import argparse
import copy
import time
from pathlib import Path
from typing import Any

import torch
from torch import Tensor, nn

from corpus.mixture import Mixture
from corpus.shares import SHARES
from corpus.sources import Sources
from encoder import Encoder, base_weights
from export import write_encoder
from graph import weights_in
from lessons import Lesson, Lessons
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
# The encoder that looks for hard examples is at most this many steps old.
REFRESH_STEPS = 25


def arguments() -> argparse.Namespace:
    parser = options(__doc__)
    parser.add_argument("--tokens", type=int, default=20_000_000, help="to read in all")
    parser.add_argument("--batch", type=int, default=6144, help="tokens to read for a step")
    parser.add_argument("--rate", type=float, default=1.2e-4)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--minutes", type=float, default=float("inf"), help="end by then")
    parser.add_argument("--workers", type=int, default=1, help="processes that find examples")
    parser.add_argument("--threads", type=int, default=1, help="threads that train")
    parser.add_argument("--start", type=Path, default=MODELS, help="the weights to go on from")
    parser.add_argument("--from-base", action="store_true", help="start from the base model")
    return parser.parse_args()


def load_what_fits(model: nn.Module, weights: dict[str, Tensor]) -> None:
    """A head that has gained classes keeps the rows that it had."""
    for name, own in model.state_dict().items():
        if name in weights:
            own[: len(weights[name])] = weights[name]


class Networks(nn.Module):
    def __init__(self, pieces: list[str], start: Path | None) -> None:
        super().__init__()
        self.encoder = Encoder(len(pieces))
        weights = weights_in(start / "encoder.onnx") if start else base_weights(pieces)
        load_what_fits(self.encoder, weights)
        self.screener = Screener(self.encoder.words(torch.arange(len(pieces))))
        if start:
            shipped = weights_in(start / "screener.onnx")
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

    def learn(self, lesson: Lesson, size: int, bf16: bool) -> None:
        """Leaves the gradients in place."""
        hard = lesson.hard
        with torch.autocast("cpu", torch.bfloat16, enabled=bf16):
            answers = self.encoder(hard.ids, hard.shapes, hard.ids != PAD)
        losses = encoder_losses(hard, [answer.float() for answer in answers]).sum(1)
        (losses @ lesson.weights / size).backward()
        for batch, read, _ in lesson.groups:
            picks, genre = self.screener(batch.ids, batch.shapes, batch.ids != PAD)
            (screener_loss(batch, picks, genre, read) / size).backward()
        for network in (self.encoder, self.screener):
            nn.utils.clip_grad_norm_(network.parameters(), 1.0, foreach=True)

    def export_encoder(self, path: Path) -> None:
        """A worker that opens the file meanwhile gets the whole of the last one."""
        partial = path.with_suffix(".partial.onnx")
        write_encoder(self.encoder.state_dict(), partial)
        partial.replace(path)


def main() -> None:
    args = arguments()
    keep_freed_memory()
    torch.set_num_threads(args.threads)
    torch.manual_seed(args.seed)
    vocabulary = read_vocabulary(vocabulary_path(args.run))
    model = Networks([piece for piece, _ in vocabulary], None if args.from_base else args.start)
    average, optimiser = copy.deepcopy(model), model.optimiser(args.rate)
    checkpoint, reader = args.run / "networks.pt", args.run / "reader.onnx"
    state = torch.load(checkpoint) if checkpoint.exists() else {}
    parts = {"model": model, "average": average, "optimiser": optimiser}
    for name in parts if state else ():
        parts[name].load_state_dict(state[name])
    means, weights = ([p.data for p in m.parameters() if p.requires_grad] for m in (average, model))
    step, done = state.get("step", 0), state.get("done", 0.0)

    model.export_encoder(reader)
    mixture = Mixture(Sources(args.data), args.run, args.seed)
    source = Lessons(mixture, Pieces(vocabulary), reader, args.batch, f"{args.seed}:{step}")
    lessons = iter(torch.utils.data.DataLoader(source, None, num_workers=args.workers))

    started = time.monotonic() - state.get("seconds", 0)
    by_kind, read, trained = torch.zeros(len(SHARES)), 0, 0
    while done < 1:
        lesson = next(lessons)
        step, before, seconds = step + 1, done, time.monotonic() - started
        done = max(step * args.batch / args.tokens, seconds / 60 / args.minutes)
        for group in optimiser.param_groups:
            group["lr"] = group["peak"] * min(done / WARM_UP, max(0.02, 1 - done))
        model.learn(lesson, args.batch, args.bf16)
        optimiser.step()
        optimiser.zero_grad()
        torch._foreach_lerp_(means, weights, min(1.0, (done - before) / (AVERAGED * done)))
        if step % REFRESH_STEPS == 0:
            model.export_encoder(reader)
        for batch, _, losses in lesson.groups:
            by_kind.index_add_(0, batch.kind, losses)
        read, trained = read + args.batch, trained + int((lesson.hard.ids != PAD).sum())
        if int(done * REPORTS) > int(before * REPORTS):
            progress = {"step": step, "done": done, "seconds": seconds}
            save(progress | {name: part.state_dict() for name, part in parts.items()}, checkpoint)
            worst = sorted(zip(by_kind.round().tolist(), SHARES, strict=True), reverse=True)[:5]
            print(f"{step * args.batch:,} tokens, {seconds:.0f} s, {trained / read:.0%} hard,")
            print(f"  loss {by_kind.sum() / read:.4f}, most in {worst}", flush=True)
            by_kind, read, trained = torch.zeros(len(SHARES)), 0, 0


if __name__ == "__main__":
    main()
