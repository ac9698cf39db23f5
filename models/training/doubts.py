"""What the screener should doubt in a batch, by its labels."""

from dataclasses import dataclass

import torch
from torch import Tensor

from batches import Batch
from labels import CLEAN, NONE, PERSON, PUBLIC
from screener import HARM


@dataclass(frozen=True)
class Doubts:
    """Each has a column for each output. Where both are false, nothing is known."""

    found: Tensor
    quiet: Tensor

    @property
    def known_by_token(self) -> Tensor:
        """Harm is known only of a whole row."""
        known = self.found | self.quiet
        known[..., HARM] = self.quiet[..., HARM]
        return known


def words_of(batch: Batch) -> Tensor:
    """Every place but the padding and the marks at the two ends."""
    places = torch.arange(batch.ids.shape[1])
    return (places > 0) & (places < batch.present.sum(1, keepdim=True) - 1)


def doubts_of(batch: Batch) -> Doubts:
    pii, harm = batch.pii, batch.harm[:, :1].expand_as(batch.ids)
    found = [
        pii & (NONE | PUBLIC) == 0,
        batch.injection & CLEAN == 0,
        harm == 1,
        pii & ~PERSON == 0,
    ]
    quiet = [pii & ~(NONE | PUBLIC) == 0, batch.injection == CLEAN, harm == 0, pii & PERSON == 0]
    words = words_of(batch)[..., None]
    return Doubts(torch.stack(found, -1) & words, torch.stack(quiet, -1) & words)


def highest(logits: Tensor, among: Tensor) -> Tensor:
    """For each row and output. One doubted token is enough to send a window on."""
    return logits.masked_fill(~among, -30).amax(1)
