"""What the training commands share: their options, folders and checkpoints."""

import argparse
from pathlib import Path

import torch

MODELS = Path(__file__).parent.parent


def start(description: str | None, tokens: int, rate: float, seed: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--base", default="sentence-transformers/all-MiniLM-L6-v2")
    parser.add_argument("--run", type=Path, default=Path("run"))
    parser.add_argument("--tokens", type=int, default=tokens)
    parser.add_argument("--rate", type=float, default=rate)
    parser.add_argument("--seed", type=int, default=seed)
    parser.add_argument("--bf16", action="store_true", help="faster, if the processor has bfloat16")
    args = parser.parse_args()
    args.run.mkdir(parents=True, exist_ok=True)
    torch.manual_seed(args.seed)
    torch.set_flush_denormal(True)
    return args


def save(state: object, path: Path) -> None:
    """A run that is stopped while it writes still has its last checkpoint."""
    partial = path.with_suffix(".partial")
    torch.save(state, partial)
    partial.replace(path)
