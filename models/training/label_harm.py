"""Scores texts with noisy or no harm labels, by the base model's twelve layers."""

import json
from random import Random

import torch
from torch import Tensor
from torch.nn import functional
from transformers import AutoModel, AutoTokenizer

from corpus.harm import doubtful_texts, sure_requests
from corpus.sources import Sources
from corpus.taught import key_of
from runs import BASE, keep_freed_memory, options

LONGEST = 48
# The share of the real prompts, most suspect first, that the twelve layers read.
SUSPECT_SHARE = 0.05


def fitted(features: Tensor, labels: Tensor, decay: float) -> torch.nn.Module:
    model = torch.nn.Linear(features.shape[1], 1)
    optimiser = torch.optim.LBFGS(model.parameters(), max_iter=60, line_search_fn="strong_wolfe")

    def loss() -> Tensor:
        optimiser.zero_grad()
        value = functional.binary_cross_entropy_with_logits(model(features)[:, 0], labels)
        value = value + decay * model.weight.square().sum()
        value.backward()
        return value

    optimiser.step(loss)
    return model.requires_grad_(False)


class Teacher:
    def __init__(self, bf16: bool) -> None:
        self.bf16 = bf16
        self.tokenizer = AutoTokenizer.from_pretrained(BASE)
        self.model = AutoModel.from_pretrained(BASE).eval().requires_grad_(False)

    def words(self, texts: list[str]) -> Tensor:
        """The mean of a text's word embeddings: rough, and nearly free."""
        rows = self.tokenizer(texts, truncation=True, max_length=LONGEST)["input_ids"]
        starts = torch.tensor([0, *map(len, rows[:-1])]).cumsum(0)
        ids = torch.tensor([piece for row in rows for piece in row])
        table = self.model.embeddings.word_embeddings.weight
        return functional.normalize(functional.embedding_bag(ids, table, starts))

    def meanings(self, texts: list[str]) -> Tensor:
        rows = self.tokenizer(texts, truncation=True, max_length=LONGEST)["input_ids"]
        order = torch.tensor([len(row) for row in rows]).argsort()
        meanings = torch.zeros(len(texts), self.model.config.hidden_size)
        for batch in order.split(48):
            encoded = self.tokenizer.pad(
                {"input_ids": [rows[i] for i in batch]}, return_tensors="pt"
            )
            with torch.autocast("cpu", enabled=self.bf16):
                states = self.model(**encoded).last_hidden_state.float()
            meanings[batch] = (states * encoded["attention_mask"][..., None]).sum(1)
        return functional.normalize(meanings)


def main() -> None:
    args = options(__doc__).parse_args()
    keep_freed_memory()
    args.run.mkdir(parents=True, exist_ok=True)
    sources, rng, teacher = Sources(args.data), Random(0), Teacher(args.bf16)
    sure = [example.text for example in sure_requests(sources) if example.harm[0]]
    prompts = [row["text"] for row in sources.rows("wildchat.jsonl")]
    prompts += [row["prompt"][:300] for row in sources.rows("rl-prompts-v1.jsonl")]

    def labels(harmful: int, harmless: int) -> Tensor:
        return torch.cat([torch.ones(harmful), torch.zeros(harmless)])

    rough_prompts, rough_sure = teacher.words(prompts), teacher.words(sure)
    features = torch.cat([rough_sure, rough_prompts[::3]])
    rough = fitted(features, labels(len(sure), len(rough_prompts[::3])), 1e-6)
    order = rough(rough_prompts)[:, 0].argsort(descending=True).tolist()
    suspects = [prompts[index] for index in order[: int(SUSPECT_SHARE * len(prompts))]]

    short = [text for text in sure if len(text) < 160]
    harmful = rng.sample(short, 1500)
    # Half are the nearest to the suspects, so that a grim word alone does not decide.
    near = [prompts[index] for index in order[len(suspects) : 3 * len(suspects)]]
    harmless = rng.sample(near, 900) + rng.sample([t for t in prompts if len(t) < 160], 1200)
    judge = fitted(teacher.meanings(harmful + harmless), labels(len(harmful), len(harmless)), 1e-4)
    texts = suspects + doubtful_texts(sources)
    chances = judge(teacher.meanings(texts))[:, 0].sigmoid().tolist()
    scores = {key_of(text): round(chance, 2) for text, chance in zip(texts, chances, strict=True)}
    (args.run / "harm.json").write_text(json.dumps(scores))


if __name__ == "__main__":
    main()
