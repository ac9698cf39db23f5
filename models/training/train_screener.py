"""Distils the screening model from the encoder in --run. Run it again to resume."""

import argparse
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from batches import UNKNOWN, Batch, draw_batches
from corpus.mixture import SHARES, Mixture
from corpus.sources import Sources
from encoder import Encoder, base_folder
from labels import CLEAN, NONE, PUBLIC
from lessons import Lesson, lesson_of, load_lessons
from runs import save, start
from screener import Screener
from wordpiece import WordPiece

SHARD_TOKENS = 60_000
BATCH_TOKENS = 1500
LESSON_SHARDS = 60
PROSE_TOKENS = 300_000
# Only long texts are screened, so the screener sees more documents than the encoder does.
DOCUMENT_SHARES = SHARES | {"buried": 260, "planted": 340, "clean": 200, "prose": 260}
# A window wrongly cleared is a miss. A window wrongly doubted only costs time.
MISS_COST = 2

# Ids, shapes, how doubtful each token is, and whether that is known.
Targets = tuple[Tensor, Tensor, Tensor, Tensor]


def from_labels(batch: Batch) -> Targets:
    found = (batch.pii & NONE == 0) & (batch.pii != PUBLIC) | (batch.injection & CLEAN == 0)
    known = found | ((batch.pii | PUBLIC | NONE == NONE | PUBLIC) & (batch.injection == CLEAN))
    found[:, 0] = batch.harm[:, 0] == 1
    known[:, 0] = batch.harm[:, 0] != UNKNOWN
    return batch.ids, batch.shapes, found.float(), known


def from_lesson(lesson: Lesson) -> Targets:
    return *lesson, lesson[0] != 0


def loss_of(model: Screener, targets: Targets) -> Tensor:
    """One doubted token sends a window on, so a window's highest logit counts the most."""
    ids, shapes, doubt, known = targets
    logits = model(ids, shapes, ids != 0)
    each = functional.binary_cross_entropy_with_logits(logits, doubt, known.float())
    found = known & (doubt > 0.6)
    quiet = ~(known & (doubt > 0.4)).any(1)
    missed = functional.softplus(-logits.masked_fill(~found, -30).amax(1)) * found.any(1)
    raised = functional.softplus(logits.masked_fill(~known, -30).amax(1)) * quiet
    return each + (MISS_COST * missed + raised).sum() * 8 / BATCH_TOKENS


def prose_lessons(
    args: argparse.Namespace, base: Path, mixture: Mixture, wordpiece: WordPiece
) -> list[Lesson]:
    """The encoder's answers on whole windows of documents, where labels leave names open."""
    path = args.run / "prose.pt"
    if not path.exists():
        teacher = Encoder(base).eval().requires_grad_(False)
        teacher.load_state_dict(torch.load(args.run / "encoder.pt")["average"])
        batches = draw_batches(mixture, {"prose": 1}, wordpiece, PROSE_TOKENS, BATCH_TOKENS)
        with torch.autocast("cpu", enabled=args.bf16):
            answers = [teacher(b.ids, b.shapes, b.present) for b in batches]
        save([lesson_of(b, *a) for b, a in zip(batches, answers, strict=True)], path)
    lessons: list[Lesson] = torch.load(path)
    return lessons


def main() -> None:
    args = start(__doc__, tokens=12_000_000, rate=3e-3, seed=2)
    base = base_folder(args.base)
    wordpiece, mixture = WordPiece(base / "vocab.txt"), Mixture(Sources(args.data), args.seed)
    lessons = load_lessons(args.run, LESSON_SHARDS)
    prose = prose_lessons(args, base, mixture, wordpiece)
    model = Screener(Encoder(base).words.weight.detach())
    optimiser, seen = torch.optim.AdamW(model.parameters(), fused=True), 0
    checkpoint = args.run / "screener.pt"
    if checkpoint.exists():
        state = torch.load(checkpoint)
        model.load_state_dict(state["model"])
        optimiser.load_state_dict(state["optimiser"])
        seen = state["seen"]

    rng = mixture.rng
    while seen < args.tokens:
        rng.seed(f"{args.seed}:{seen}")
        batches = draw_batches(mixture, DOCUMENT_SHARES, wordpiece, SHARD_TOKENS, BATCH_TOKENS)
        taught = rng.choices(lessons, k=len(batches) // 2) + rng.choices(prose, k=len(batches) // 4)
        shard, total = [*map(from_labels, batches), *map(from_lesson, taught)], 0.0
        rng.shuffle(shard)
        for targets in shard:
            seen += int((targets[0] != 0).sum())
            rate = args.rate * min(seen / SHARD_TOKENS, max(0.02, 1 - seen / args.tokens))
            optimiser.param_groups[0]["lr"] = rate
            loss = loss_of(model, targets)
            loss.backward()
            torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0)
            optimiser.step()
            optimiser.zero_grad()
            total += loss.item() / len(shard)
        state = {"seen": seen, "model": model.state_dict(), "optimiser": optimiser.state_dict()}
        save(state, checkpoint)
        print(f"{seen:>9} tokens  loss {total:.4f}", flush=True)


if __name__ == "__main__":
    main()
