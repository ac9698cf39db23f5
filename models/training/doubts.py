"""What the screener should doubt in a batch: by the labels, or by the encoder's answer."""

from dataclasses import dataclass

import torch
from onnxruntime import InferenceSession
from torch import Tensor
from torch.nn import functional

from batches import Batch
from labels import CLEAN, NONE, PII_CLASSES, PUBLIC
from screener import HARM

UNREPORTED = [PII_CLASSES.index("none"), PII_CLASSES.index("public_name")]
# The encoder's answers between these two teach nothing. Its thresholds are near the upper one.
QUIET_BELOW, FOUND_ABOVE = 0.3, 0.55


@dataclass(frozen=True)
class Doubts:
    """`found` and `quiet` have a column for each output. Where both are false, nothing is known."""

    ids: Tensor
    shapes: Tensor
    found: Tensor
    quiet: Tensor

    def __getitem__(self, rows: Tensor) -> "Doubts":
        return Doubts(self.ids[rows], self.shapes[rows], self.found[rows], self.quiet[rows])

    def __len__(self) -> int:
        return len(self.ids)

    @property
    def present(self) -> Tensor:
        return self.ids != 0

    @property
    def words(self) -> Tensor:
        """Every place but the padding, [CLS] and [SEP]."""
        places = torch.arange(self.ids.shape[1])
        return (places > 0) & (places < self.present.sum(1, keepdim=True) - 1)


def from_labels(batch: Batch) -> Doubts:
    harm = batch.harm[:, :1].expand_as(batch.ids)
    value = (batch.pii & NONE == 0) & (batch.pii != PUBLIC)
    found = torch.stack([value, batch.injection & CLEAN == 0, harm == 1], -1)
    no_value = batch.pii | PUBLIC | NONE == NONE | PUBLIC
    quiet = torch.stack([no_value, batch.injection == CLEAN, harm == 0], -1)
    words = Doubts(batch.ids, batch.shapes, found, quiet).words[..., None]
    return Doubts(batch.ids, batch.shapes, found & words, quiet & words)


def answer_of(encoder: InferenceSession, ids: Tensor, shapes: Tensor) -> Tensor:
    """For one row, in the screener's columns. [CLS], [SEP] and the padding get zeros."""
    present = ids != 0
    row = {"ids": ids[present][None].int().numpy(), "shapes": shapes[present][None].int().numpy()}
    pii, injection, harm = map(torch.from_numpy, encoder.run(None, row))
    value = 1 - pii[:, UNREPORTED].sum(-1)
    answer = torch.stack([value, 1 - injection[:, 0], harm[0].expand_as(value)], -1)
    return functional.pad(answer, (0, 0, 1, len(ids) - len(answer) - 1))


def from_encoder(encoder: InferenceSession, labelled: Doubts) -> Doubts:
    """What the labels call quiet stays so: the screener need not copy a false alarm."""
    rows = zip(labelled.ids, labelled.shapes, strict=True)
    answer = torch.stack([answer_of(encoder, ids, shapes) for ids, shapes in rows])
    open_places = labelled.words[..., None] & ~labelled.quiet
    found, quiet = open_places & (answer > FOUND_ABOVE), open_places & (answer < QUIET_BELOW)
    return Doubts(labelled.ids, labelled.shapes, found, quiet | labelled.quiet)


def highest(logits: Tensor, among: Tensor) -> Tensor:
    """For each row and output. One doubted token is enough to send a window on."""
    return logits.masked_fill(~among, -30).amax(1)


def by_token(doubts: Doubts) -> Tensor:
    """Where a token's own label is known. Harm is known only of a whole row."""
    known = doubts.found | doubts.quiet
    known[..., HARM] = doubts.quiet[..., HARM]
    return known
