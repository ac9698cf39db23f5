"""Selective backpropagation: most examples are soon easy, and not worth a backward pass."""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional


class _SkipIdleRows(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, x: Tensor, weight: Tensor, bias: Tensor) -> Tensor:
        context.save_for_backward(x, weight)
        return functional.linear(x, weight, bias)

    @staticmethod
    def backward(context: Any, *gradients: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        x, weight = context.saved_tensors
        # A gradient reaches all of an example or none of it, so a few columns tell which.
        active = gradients[0][..., -8:].flatten(1).any(1)
        gradient = gradients[0][active]
        to_input = torch.zeros_like(x)
        to_input[active] = gradient @ weight
        flat = gradient.flatten(0, 1)
        return to_input, flat.T @ x[active].flatten(0, 1), flat.sum(0)


class SelectiveLinear(nn.Linear):
    """A linear layer whose backward pass skips the examples that were left out of the loss."""

    def forward(self, x: Tensor) -> Tensor:
        if not torch.is_grad_enabled():
            return functional.linear(x, self.weight, self.bias)
        kind = torch.bfloat16 if torch.is_autocast_enabled("cpu") else x.dtype
        return _SkipIdleRows.apply(x.to(kind), self.weight.to(kind), self.bias.to(kind))


class Selector:
    """Picks examples by their loss, and weighs them so that the expected gradient is unchanged."""

    def __init__(self, share: float) -> None:
        self.share, self.certain_above = share, 0.1

    def weights(self, losses: Tensor, lengths: Tensor) -> Tensor:
        chance = (losses / lengths.sqrt() / self.certain_above).clamp(0.03, 1)
        spent = float((chance * lengths).sum() / lengths.sum())
        self.certain_above *= 1 + 0.2 * (spent - self.share)
        return torch.bernoulli(chance) / chance
