"""Teaches the shortcut to answer as the shipped encoder does. Run it again to resume."""

from dataclasses import replace
from random import Random

import torch
from torch import Tensor
from torch.nn import functional

from batches import Batch, Row, batch_of, batches_of, draw_rows
from corpus.mixture import Mixture
from corpus.shares import SHORTCUT_SHARES
from corpus.sources import Sources
from doubts import words_of
from encoder import Encoder
from graph import weights_in
from lessons import Lessons
from pieces import Pieces, read_vocabulary
from runs import MODELS, start
from screener import ANYONE, INSTRUCTION, VALUE, Screener
from shortcut import Shortcut, first_weights
from train_screener import screener_with

DRAWN_TOKENS = 150_000
BATCH_TOKENS = 1200
WARM_UP_TOKENS = 60_000
# The encoder's answers cost as much as a lesson, so a shard is learned again among the next ones.
PASSES = 3
# Far below the shipped levels: the screener knows this text, and doubts unseen text more.
DOUBTED = {INSTRUCTION: -3.5, VALUE: -2.2, ANYONE: 0.0}
# The tokens on each side of a doubted value, as src/engine/model/screening.ts cuts them.
AROUND = (10, 22)

# A batch's embeddings, and the state that the encoder reads them to.
Taught = tuple[Tensor, Tensor]


def cut_around(row: Row, middle: int, rng: Random) -> Row:
    first = max(1, middle - rng.randint(*AROUND))
    last = min(len(row.ids) - 1, middle + 2 + rng.randint(*AROUND))

    def cut(items: list[int]) -> list[int]:
        return [items[0], *items[first:last], items[-1]]

    return replace(
        row,
        ids=cut(row.ids),
        shapes=cut(row.shapes),
        pii=cut(row.pii),
        injection=cut(row.injection),
    )


def doubted_rows(rows: list[Row], screener: Screener, rng: Random) -> list[Row]:
    """What the encoder would be asked about, were these windows of a long text."""
    rows, kept = sorted(rows, key=lambda row: len(row.ids)), []
    for first in range(0, len(rows), 64):
        batch = batch_of(rows[first : first + 64])
        logits = screener(batch.ids, batch.shapes, batch.present)[0]
        logits = logits.masked_fill(~words_of(batch)[..., None], -30)
        for row, each in zip(rows[first : first + 64], logits, strict=True):
            doubts = {output: each[:, output] > level for output, level in DOUBTED.items()}
            places = (doubts[VALUE] | doubts[ANYONE]).nonzero().flatten().tolist()
            if doubts[INSTRUCTION].any():
                kept.append(row)
            elif places:
                kept.append(cut_around(row, rng.choice(places), rng))
    return kept


def loss_of(encoder: Encoder, batch: Batch, own: Tensor, taught: Tensor) -> Tensor:
    """The two heads' answers, and the state that they are read from."""
    loss = 0.5 * (own - taught).square().mean(-1)
    for head in (encoder.pii_head, encoder.injection_head):
        given, wanted = (head(state).log_softmax(-1) for state in (own, taught))
        loss = loss + functional.kl_div(given, wanted, reduction="none", log_target=True).sum(-1)
    return (loss * batch.present).sum() / BATCH_TOKENS


def main() -> None:
    args = start(__doc__, tokens=16_000_000, rate=6e-4, seed=4)
    torch.set_num_threads(args.workers)
    vocabulary = read_vocabulary(MODELS / "vocabulary.txt")
    pieces = Pieces(vocabulary)
    mixture = Mixture(Sources(args.data), args.run, args.seed)
    rng = mixture.rng
    screener = screener_with(weights_in(MODELS / "screener.onnx"), args.run)
    encoder = Encoder(len(vocabulary))
    encoder.load_state_dict(weights_in(MODELS / "encoder.onnx"))
    encoder.eval().requires_grad_(False)
    checkpoint = args.run / "shortcut.pt"
    state = torch.load(checkpoint) if checkpoint.exists() else {}
    model = Shortcut()
    model.load_state_dict(state.get("model") or first_weights(encoder))
    optimiser = torch.optim.AdamW(model.parameters(), betas=(0.9, 0.98), fused=True)
    if state:
        optimiser.load_state_dict(state["optimiser"])

    def new_shard() -> list[tuple[Batch, Taught]]:
        rows = draw_rows(mixture.make, mixture.available(SHORTCUT_SHARES), pieces, DRAWN_TOKENS)
        shard = []
        with torch.no_grad(), torch.autocast("cpu", enabled=args.bf16):
            for batch in batches_of(doubted_rows(rows, screener, rng), BATCH_TOKENS):
                x = encoder.embedded(batch.ids)
                shard.append((batch, (x, encoder.read(x, batch.shapes, batch.present))))
        return shard

    def lesson_loss(batch: Batch, taught: Taught) -> Tensor:
        x, wanted = taught
        with torch.autocast("cpu", enabled=args.bf16):
            own = model(x, batch.shapes, batch.present)
        return loss_of(encoder, batch, own.float(), wanted.float())

    lessons = Lessons(model, optimiser, new_shard, lesson_loss, PASSES, WARM_UP_TOKENS)
    lessons.run(args, rng, checkpoint, state.get("seen", 0))


if __name__ == "__main__":
    main()
