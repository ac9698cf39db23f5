"""Three thin layers that stand in for the encoder's six, between its embeddings and its heads."""

from torch import Tensor, nn

from encoder import WIDTH, Encoder, Layer
from pieces import SHAPES

LAYERS, INNER = 3, 384


class Shortcut(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.shapes = nn.Embedding(SHAPES, WIDTH)
        self.layers = nn.ModuleList(Layer(INNER) for _ in range(LAYERS))

    def forward(self, x: Tensor, shapes: Tensor, present: Tensor) -> Tensor:
        x = x + self.shapes(shapes)
        for layer in self.layers:
            x = layer(x, present)
        return x


def first_weights(encoder: Encoder) -> dict[str, Tensor]:
    """The encoder's lowest layers, each with only its strongest inner units."""
    weights = {"shapes.weight": encoder.shapes.weight}
    for index, layer in enumerate(encoder.layers[:LAYERS]):
        strength = layer.up.weight.norm(dim=1) * layer.down.weight.norm(dim=0)
        kept = strength.topk(INNER).indices
        thin = {
            "up.weight": layer.up.weight[kept],
            "up.bias": layer.up.bias[kept],
            "down.weight": layer.down.weight[:, kept],
        }
        weights |= {f"layers.{index}.{k}": v for k, v in (layer.state_dict() | thin).items()}
    return weights
