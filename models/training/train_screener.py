"""Trains the screener on the encoder's examples. Run it again to resume."""

from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional

from batches import Batch, batches_of, draw_rows
from corpus.mixture import Mixture
from corpus.shares import SCREENER_SHARES
from corpus.sources import Sources
from doubts import Doubts, doubts_of, highest
from encoder import Words
from graph import weights_in
from lessons import Lessons
from pieces import Pieces, read_vocabulary
from runs import MODELS, start, vocabulary_path
from screener import NarrowedWords, Screener
from train import class_loss

SHARD_TOKENS = 200_000
BATCH_TOKENS = 2400
# Making a shard takes nearly as long as learning it, so each is learned again after the next.
PASSES = 2
# A window wrongly cleared is a miss. A window wrongly doubted only costs time.
MISS_COST = 1.5


def doubt_loss(logits: Tensor, targets: Tensor, doubts: Doubts) -> Tensor:
    """For each token, and for each window by its most doubted token."""
    each = functional.binary_cross_entropy_with_logits(
        logits, targets, doubts.known_by_token.float(), reduction="sum"
    )
    missed = functional.softplus(-highest(logits, doubts.found)) * doubts.found.any(1)
    raised = functional.softplus(highest(logits, doubts.quiet)) * ~doubts.found.any(1)
    return each + 5 * (MISS_COST * missed + raised).sum()


def loss_of(model: Screener, batch: Batch) -> Tensor:
    logits, genre = model(batch.ids, batch.shapes, batch.present)
    doubts = doubts_of(batch)
    of_doubts = doubt_loss(logits, doubts.found.float(), doubts)
    return (of_doubts + 4 * class_loss(genre, batch.genre).sum()) / BATCH_TOKENS


def new_screener(run: Path) -> Screener:
    """On the word embeddings of the run's encoder, or of the shipped one."""
    checkpoint = run / "encoder.pt"
    state = (
        torch.load(checkpoint)["model"]
        if checkpoint.exists()
        else weights_in(MODELS / "encoder.onnx")
    )
    words = Words(len(state["words.codes"]))
    words.load_state_dict({name: state[f"words.{name}"] for name in words.state_dict()})
    return Screener(NarrowedWords(words(torch.arange(len(words.codes)))))


def widened(state: dict[str, Tensor]) -> dict[str, Tensor]:
    """With the table of a screener's file back in floats."""
    if "words.table" in state:
        state["words.weight"] = state.pop("words.table") * state.pop("words.rows")
    return state


def screener_with(state: dict[str, Tensor], run: Path) -> Screener:
    """A file that ships has only the narrowed table, which then stays as it is."""
    table = widened(state).get("words.weight")
    model = new_screener(run) if table is None else Screener(nn.Embedding.from_pretrained(table))
    model.load_state_dict(state)
    return model


def main() -> None:
    args = start(__doc__, tokens=70_000_000, rate=3e-3, seed=2)
    pieces = Pieces(read_vocabulary(vocabulary_path(args.run)))
    mixture = Mixture(Sources(args.data), args.run, args.seed)
    checkpoint, shares = args.run / "screener.pt", mixture.available(SCREENER_SHARES)
    state = torch.load(checkpoint) if checkpoint.exists() else {}
    weights = state.get("model") or (args.from_shipped and weights_in(MODELS / "screener.onnx"))
    model = screener_with(weights, args.run) if weights else new_screener(args.run)
    trained = [weight for weight in model.parameters() if weight.requires_grad]
    optimiser = torch.optim.AdamW(trained, weight_decay=0.05, fused=True)
    if state:
        optimiser.load_state_dict(state["optimiser"])

    def new_shard() -> list[tuple[Batch, None]]:
        batches = batches_of(draw_rows(mixture.make, shares, pieces, SHARD_TOKENS), BATCH_TOKENS)
        return [(batch, None) for batch in batches]

    def lesson_loss(batch: Batch, _: None) -> Tensor:
        with torch.autocast("cpu", enabled=args.bf16):
            return loss_of(model, batch)

    lessons = Lessons(model, optimiser, new_shard, lesson_loss, PASSES, SHARD_TOKENS)
    lessons.run(args, mixture.rng, checkpoint, state.get("seen", 0))


if __name__ == "__main__":
    main()
