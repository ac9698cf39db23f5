"""How far each network's answers are from a batch's labels."""

import torch
from torch import Tensor
from torch.nn import functional

from batches import UNKNOWN, Batch
from labels import CLEAN, NO_FACT, NONE, PERSON, PRIVATE_VALUE, PUBLISHED, SETTING
from pieces import SEP
from screener import HARM

# A window wrongly cleared is a miss. A window wrongly picked only costs time.
MISS_COST = 2.5


def _allowed(labels: Tensor | int, logits: Tensor) -> Tensor:
    """The bit set of each label, with a column for each class."""
    places = torch.arange(logits.shape[-1])
    return ((labels[..., None] if isinstance(labels, Tensor) else labels) >> places) & 1 == 1


def class_loss(logits: Tensor, labels: Tensor) -> Tensor:
    """Minus the log of the probability of the allowed classes."""
    return logits.logsumexp(-1) - logits.masked_fill(~_allowed(labels, logits), -1e4).logsumexp(-1)


def encoder_losses(batch: Batch, answers: list[Tensor]) -> Tensor:
    """A row for each example, a column for each head."""
    pii, fact, injection, harm, genre = answers
    each = functional.binary_cross_entropy_with_logits(harm, batch.harm.float(), reduction="none")
    each = each * (batch.harm != UNKNOWN)
    # A name or a fact is a few tokens, an instruction dozens, and harm one label for a window.
    pii_weight = torch.where(batch.pii & (NONE | SETTING) == 0, 2.6, 2.0)
    fact_weight = torch.where(batch.fact & NO_FACT == 0, 3.5, 1.8)
    heads = [
        (pii_weight * class_loss(pii, batch.pii)).sum(1),
        (fact_weight * class_loss(fact, batch.fact)).sum(1),
        1.2 * class_loss(injection, batch.injection).sum(1),
        10 * each[:, 0] + 3 * each[:, 1:].sum(1),
        2 * class_loss(genre, batch.genre),
    ]
    return torch.stack(heads, dim=1)


def _picks(batch: Batch, answers: list[Tensor]) -> tuple[Tensor, Tensor]:
    """Where the screener must pick, and where it must not, with a column for each output.

    Where the labels leave it open, it must pick what the encoder finds.
    """
    pii, fact, injection = (logits.softmax(-1) for logits in answers[:3])

    def verdicts(labels: Tensor, chances: Tensor, wanted: int) -> tuple[Tensor, Tensor]:
        likely = (chances * _allowed(wanted, chances)).sum(-1)
        possible = labels & wanted != 0
        found = (labels & ~wanted == 0) | (possible & (likely > 0.5))
        return found, ~found & (~possible | (likely < 0.05))

    harm = batch.harm[:, :1].expand_as(batch.ids)
    words = batch.ids > SEP
    value = verdicts(batch.pii, pii, PRIVATE_VALUE)
    setting = verdicts(batch.pii, pii, SETTING)
    # The places of an article say nothing about anyone, so they are not worth the encoder's time.
    article = (batch.genre == PUBLISHED)[:, None] & ~(value[0] & words).any(1, keepdim=True)
    columns = [
        value,
        verdicts(batch.injection, injection, ~CLEAN),
        (harm == 1, harm == 0),
        verdicts(batch.pii, pii, PERSON),
        verdicts(batch.fact, fact, ~NO_FACT),
        (setting[0] & ~article, setting[1] | article),
    ]
    found, quiet = (torch.stack(side, -1) & words[..., None] for side in zip(*columns, strict=True))
    return found, quiet


def screener_loss(batch: Batch, logits: Tensor, genre: Tensor, answers: list[Tensor]) -> Tensor:
    """For each token, and for each window by its highest token."""
    found, quiet = _picks(batch, answers)
    known = found | quiet
    # Harm is known only of a whole window.
    known[..., HARM] = quiet[..., HARM]
    each = functional.binary_cross_entropy_with_logits(
        logits, found.float(), known.float(), reduction="sum"
    )
    missed = functional.softplus(-logits.masked_fill(~found, -30).amax(1)) * found.any(1)
    raised = functional.softplus(logits.masked_fill(~quiet, -30).amax(1)) * ~found.any(1)
    return each + 5 * (MISS_COST * missed + raised).sum() + 4 * class_loss(genre, batch.genre).sum()
