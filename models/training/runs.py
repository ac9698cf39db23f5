"""What the training commands share: their options, folders and checkpoints."""

import argparse
import ctypes
import os
import platform
from pathlib import Path

import torch

MODELS = Path(__file__).parent.parent
BASE = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
# glibc's M_TRIM_THRESHOLD and M_MMAP_THRESHOLD, and the most that each may be.
MALLOC_LIMITS = {-1: 2**31 - 1, -3: 2**25}


def keep_freed_memory() -> None:
    """In a virtual machine, fetching memory anew costs as much as the sums."""
    torch.set_flush_denormal(True)
    if platform.libc_ver()[0] == "glibc":
        for option, limit in MALLOC_LIMITS.items():
            ctypes.CDLL(None).mallopt(option, limit)


def options(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--run", type=Path, default=Path("run"))
    parser.add_argument("--bf16", action="store_true", help="faster, if the processor has bfloat16")
    return parser


def vocabulary_path(run: Path) -> Path:
    """The run's own, if prune_vocabulary.py wrote one, or else the shipped one."""
    return (
        run / "vocabulary.txt" if (run / "vocabulary.txt").exists() else MODELS / "vocabulary.txt"
    )


def save(state: object, path: Path) -> None:
    """A run that is stopped while it writes still has its last checkpoint."""
    partial = path.with_suffix(f".{os.getpid()}.partial")
    torch.save(state, partial)
    partial.replace(path)
