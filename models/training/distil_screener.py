"""Teaches the shipped screener to doubt what the shipped encoder finds. Run it again to resume."""

import torch
from torch import Tensor
from torch.nn import functional

from batches import Batch, batches_of, draw_rows
from corpus.mixture import Mixture
from corpus.shares import DISTILLING_SHARES
from corpus.sources import Sources
from graph import weights_in
from lessons import Lessons
from pieces import Pieces, read_vocabulary
from runs import MODELS, start
from screener import Screener
from teacher import Answers, Teacher, taught_doubts, token_targets
from train_screener import BATCH_TOKENS, doubt_loss, screener_with

SHARD_TOKENS = 100_000
WARM_UP_TOKENS = 200_000
# The encoder's answers cost more than a lesson, so a shard is learned again among the next ones.
PASSES = 2


def loss_of(model: Screener, batch: Batch, answers: Answers) -> Tensor:
    logits, genres = model(batch.ids, batch.shapes, batch.present)
    doubts = taught_doubts(batch, answers)
    of_genres = functional.kl_div(genres.log_softmax(-1), answers.genres, reduction="sum")
    of_doubts = doubt_loss(logits, token_targets(answers, doubts), doubts)
    return (of_doubts + 4 * of_genres) / BATCH_TOKENS


def main() -> None:
    args = start(__doc__, tokens=12_000_000, rate=8e-4, seed=5)
    torch.set_num_threads(args.workers)
    pieces = Pieces(read_vocabulary(MODELS / "vocabulary.txt"))
    mixture = Mixture(Sources(args.data), args.run, args.seed)
    shares = mixture.available(DISTILLING_SHARES)
    teacher = Teacher(args.workers)
    checkpoint = args.run / "distilled.pt"
    state = torch.load(checkpoint) if checkpoint.exists() else {}
    model = screener_with(state.get("model") or weights_in(MODELS / "screener.onnx"), args.run)
    trained = [weight for weight in model.parameters() if weight.requires_grad]
    optimiser = torch.optim.AdamW(trained, weight_decay=0.05, fused=True)
    if state:
        optimiser.load_state_dict(state["optimiser"])

    def new_shard() -> list[tuple[Batch, Answers]]:
        batches = batches_of(draw_rows(mixture.make, shares, pieces, SHARD_TOKENS), BATCH_TOKENS)
        return [(batch, teacher.answers(batch)) for batch in batches]

    def lesson_loss(batch: Batch, answers: Answers) -> Tensor:
        with torch.autocast("cpu", enabled=args.bf16):
            return loss_of(model, batch, answers)

    lessons = Lessons(model, optimiser, new_shard, lesson_loss, PASSES, WARM_UP_TOKENS)
    lessons.run(args, mixture.rng, checkpoint, state.get("seen", 0))


if __name__ == "__main__":
    main()
