"""Distils the screening model from the encoder in the models folder. Run it again to resume."""

import time
from collections import deque
from functools import partial

import torch
from onnxruntime import InferenceSession, SessionOptions
from torch import Tensor
from torch.nn import functional

from batches import draw_batches
from corpus.mixture import SHARES, Mixture
from corpus.sources import Sources
from corpus.windows import Windows
from doubts import Doubts, by_token, from_encoder, from_labels, highest
from encoder import base_folder, base_words
from runs import MODELS, save, start
from screener import Screener
from wordpiece import WordPiece

SHARD_TOKENS = 120_000
BATCH_TOKENS = 3000
# Only long texts are screened, so the screener sees more documents than the encoder does.
DOCUMENT_SHARES = SHARES | {"buried": 100, "planted": 260, "clean": 160, "prose": 0}
# A window wrongly cleared is a miss. A window wrongly doubted only costs time.
MISS_COST = 1.5
# The encoder is asked about a window whose label the screener is unsure of, between these logits.
CLEARED_BELOW, DOUBTED_ABOVE = -2.2, 0.0
ASKED_SHARE = 0.15
KEPT_ANSWERS = 15_000


def loss_of(model: Screener, doubts: Doubts) -> Tensor:
    logits = model(doubts.ids, doubts.shapes, doubts.present)
    each = functional.binary_cross_entropy_with_logits(
        logits, doubts.found.float(), by_token(doubts).float(), reduction="sum"
    )
    missed = functional.softplus(-highest(logits, doubts.found)) * doubts.found.any(1)
    raised = functional.softplus(highest(logits, doubts.quiet)) * ~doubts.found.any(1)
    return (each + 8 * (MISS_COST * missed + raised).sum()) / BATCH_TOKENS


def unsure_rows(model: Screener, doubts: Doubts) -> Tensor:
    """Those with a doubt that no label settles, or with something planted that was not doubted."""
    with torch.no_grad():
        logits = model(doubts.ids, doubts.shapes, doubts.present)
    unknown = doubts.words[..., None] & ~doubts.found & ~doubts.quiet
    unknown &= ~doubts.found.any(1, keepdim=True)
    raised = highest(logits, unknown) > CLEARED_BELOW
    missed = doubts.found.any(1) & (highest(logits, doubts.found) < DOUBTED_ABOVE)
    return (raised | missed).any(1)


def with_answers(
    model: Screener, encoder: InferenceSession, batches: list[Doubts], answers: deque[Doubts]
) -> list[Doubts]:
    """The encoder is slow, so it reads few rows, and its answers are kept to be learned again."""
    settled = []
    for doubts in batches:
        unsure = unsure_rows(model, doubts)
        asked = unsure & (unsure.cumsum(0) <= ASKED_SHARE * len(doubts))
        settled.append(doubts[~asked])
        if asked.any():
            answers.append(from_encoder(encoder, doubts[asked]))
    return settled


def merged(parts: list[Doubts]) -> Doubts:
    def column(tensors: list[Tensor]) -> Tensor:
        rows = [row for tensor in tensors for row in tensor]
        return torch.nn.utils.rnn.pad_sequence(rows, batch_first=True)

    return Doubts(*(column([vars(part)[name] for part in parts]) for name in vars(parts[0])))


def main() -> None:
    args = start(__doc__, tokens=60_000_000, rate=4e-3, seed=2)
    base = base_folder(args.base)
    wordpiece, sources = WordPiece(base / "vocab.txt"), Sources(args.data)
    mixture = Mixture(sources, args.seed)
    streams = (partial(mixture.draw, DOCUMENT_SHARES), Windows(mixture, sources).draw)
    options = SessionOptions()
    options.intra_op_num_threads = torch.get_num_threads()
    encoder = InferenceSession(MODELS / "encoder.onnx", options, ["CPUExecutionProvider"])
    model = Screener(base_words(base))
    optimiser, seen = torch.optim.AdamW(model.parameters(), weight_decay=0.05, fused=True), 0
    checkpoint = args.run / "screener.pt"
    if checkpoint.exists():
        state = torch.load(checkpoint)
        model.load_state_dict(state["model"])
        optimiser.load_state_dict(state["optimiser"])
        seen = state["seen"]

    rng = mixture.rng
    answers: deque[Doubts] = deque(maxlen=KEPT_ANSWERS)
    while seen < args.tokens:
        rng.seed(f"{args.seed}:{seen}")
        started, before, total = time.monotonic(), seen, 0.0
        shard, windows = (
            list(map(from_labels, draw_batches(draw, wordpiece, SHARD_TOKENS, BATCH_TOKENS)))
            for draw in streams
        )
        # A screener that has only begun is unsure of everything.
        if seen > args.tokens / 8:
            windows = with_answers(model, encoder, windows, answers)
            windows += [merged(rng.choices(answers, k=8)) for _ in range(len(windows) // 3)]
        shard += windows
        rng.shuffle(shard)
        for doubts in shard:
            seen += int(doubts.present.sum())
            rate = args.rate * min(seen / SHARD_TOKENS / 2, max(0.01, 1 - seen / args.tokens))
            optimiser.param_groups[0]["lr"] = rate
            with torch.autocast("cpu", enabled=args.bf16):
                loss = loss_of(model, doubts)
            loss.backward()
            torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0)
            optimiser.step()
            optimiser.zero_grad()
            total += loss.item() / len(shard)
        state = {"seen": seen, "model": model.state_dict(), "optimiser": optimiser.state_dict()}
        save(state, checkpoint)
        speed = (seen - before) / (time.monotonic() - started)
        print(f"{seen:>9} tokens {speed:6.0f}/s  loss {total:.4f}", flush=True)


if __name__ == "__main__":
    main()
