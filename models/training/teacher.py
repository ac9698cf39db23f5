"""The shipped encoder's answers, as what the screener should say."""

from dataclasses import dataclass

import onnxruntime
import torch
from torch import Tensor
from torch.nn.utils.rnn import pad_sequence

from batches import Batch
from doubts import Doubts, words_of
from runs import MODELS
from screener import HARM, INSTRUCTION

# An order is reported only from this many tokens, as in src/engine/model/instructions.ts.
SHORTEST_ORDER = 4
# For each of the screener's outputs: a window must be doubted from the first of the encoder's
# scores, which is below any that is reported, and must be cleared under the second.
FOUND = torch.tensor([0.5, 0.6, 0.7, 0.5])
QUIET = torch.tensor([0.2, 0.45, 0.5, 0.2])


@dataclass(frozen=True)
class Answers:
    """`chances` has a column for each of the screener's outputs."""

    chances: Tensor
    genres: Tensor


class Teacher:
    """It runs the ONNX file, whose sums are in 8 bits, to save time."""

    def __init__(self, threads: int) -> None:
        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = threads
        self.session = onnxruntime.InferenceSession(MODELS / "encoder.onnx", options)

    def _row(self, ids: Tensor, shapes: Tensor) -> tuple[Tensor, Tensor]:
        inputs = {
            "ids": ids[None].int().numpy(),
            "shapes": shapes[None].int().numpy(),
        }
        outputs = self.session.run(["pii", "injection", "harm", "genre"], inputs)
        pii, injection, harm, genre = (torch.from_numpy(output[0]) for output in outputs)
        nothing, private, public = pii[:, :3].T
        harmful = harm.flatten()[0].expand(len(pii))
        columns = [1 - nothing - public, 1 - injection[:, 0], harmful, private + public]
        mark = torch.zeros(1, len(columns))
        return torch.cat([mark, torch.stack(columns, -1).clamp(0, 1), mark]), genre.flatten()

    def answers(self, batch: Batch) -> Answers:
        rows = [
            self._row(ids[present], shapes[present])
            for ids, shapes, present in zip(batch.ids, batch.shapes, batch.present, strict=True)
        ]
        chances, genres = zip(*rows, strict=True)
        return Answers(pad_sequence(list(chances), batch_first=True), torch.stack(genres))


def taught_doubts(batch: Batch, answers: Answers) -> Doubts:
    chances = answers.chances.clone()
    orders = chances[..., INSTRUCTION]
    surest = orders.topk(min(SHORTEST_ORDER, orders.shape[1])).values.mean(1, keepdim=True)
    chances[..., INSTRUCTION] = orders.minimum(surest)
    words = words_of(batch)[..., None]
    return Doubts((chances >= FOUND) & words, (chances < QUIET) & words)


def token_targets(answers: Answers, doubts: Doubts) -> Tensor:
    """A faint order is never reported, so it is not worth the encoder's time."""
    targets = answers.chances.clone()
    for output in (INSTRUCTION, HARM):
        targets[..., output] = doubts.found[..., output]
    return targets
