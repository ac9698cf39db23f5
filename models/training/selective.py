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


class _SkipIdleAttention(torch.autograd.Function):
    """Works the attention out again for the few examples that need its gradient."""

    @staticmethod
    def forward(context: Any, qkv: Tensor, mask: Tensor) -> Tensor:
        context.save_for_backward(qkv, mask)
        return _attention(qkv, mask)

    @staticmethod
    def backward(context: Any, *gradients: Tensor) -> tuple[Tensor, None]:
        qkv, mask = context.saved_tensors
        active = gradients[0][..., -8:].flatten(1).any(1)
        to_input = torch.zeros_like(qkv)
        if active.any():
            with torch.enable_grad():
                rows = qkv[active].detach().requires_grad_()
                seen = _attention(rows, mask[active])
            to_input[active] = torch.autograd.grad(seen, rows, gradients[0][active])[0]
        return to_input, None


def _attention(qkv: Tensor, mask: Tensor) -> Tensor:
    query, key, value = qkv.permute(2, 0, 3, 1, 4)
    seen = functional.scaled_dot_product_attention(query, key, value, attn_mask=mask)
    return seen.transpose(1, 2).flatten(2)


def selective_attention(qkv: Tensor, present: Tensor) -> Tensor:
    """`qkv` is by example, token, the three, head and width."""
    # In bfloat16, attention's backward pass takes as long as all the rest.
    with torch.autocast("cpu", enabled=False):
        return _SkipIdleAttention.apply(qkv.float(), present[:, None, None, :])


class Selector:
    """Picks examples by their loss, and weighs them so that the expected gradient is unchanged."""

    def __init__(self, share: float) -> None:
        self.share, self.certain_above = share, 0.1

    def weights(self, losses: Tensor, lengths: Tensor) -> Tensor:
        chance = (losses / lengths.sqrt() / self.certain_above).clamp(0.03, 1)
        spent = float((chance * lengths).sum() / lengths.sum())
        self.certain_above *= 1 + 0.2 * (spent - self.share)
        return torch.bernoulli(chance) / chance
