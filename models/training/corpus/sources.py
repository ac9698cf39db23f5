"""Reads the files of sources.json, and keeps validation apart from training."""

import csv
import gzip
import json
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fnmatch import fnmatch
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

MANIFEST = Path(__file__).parent.parent / "sources.json"
T = TypeVar("T")

csv.field_size_limit(10_000_000)


def location(source: dict[str, Any], path: str) -> str:
    return f"{source['folder']}/{source['repo'].replace('/', '+')}/{path}"


@cache
def _listed(use: str) -> list[str]:
    sources = json.loads(MANIFEST.read_text(encoding="utf-8"))
    return [location(source, path) for source in sources for path in source.get(use, [])]


@dataclass(frozen=True)
class Sources:
    """One side of the data: training, or with `held_out` validation."""

    root: Path
    held_out: bool = False

    def paths(self, pattern: str, use: str = "learn") -> list[Path]:
        """Only files in the manifest can be read, and only for the use it gives them."""
        paths = [self.root / name for name in _listed(use) if fnmatch(name, f"*{pattern}")]
        if not paths:
            raise LookupError(f"sources.json lists no file like {pattern}")
        return paths

    def texts(self, pattern: str, use: str = "learn") -> list[str]:
        contents = (
            gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
            for path in self.paths(pattern, use)
        )
        return [content.decode("utf-8-sig", errors="replace") for content in contents]

    def documents(self, pattern: str, use: str = "learn") -> list[Any]:
        return [json.loads(text) for text in self.texts(pattern, use)]

    def rows(self, pattern: str, use: str = "learn") -> list[Any]:
        """The rows of CSV, JSON lines or JSON array files."""
        rows: list[Any] = []
        for text in self.texts(pattern, use):
            if pattern.endswith((".csv", ".tsv")):
                lines = text.splitlines(keepends=True)
                rows += csv.DictReader(lines, delimiter="\t" if pattern.endswith(".tsv") else ",")
            elif pattern.endswith(".json"):
                rows += json.loads(text)
            else:
                rows += [json.loads(line) for line in text.split("\n") if line.strip()]
        return rows

    def side(self, items: Iterable[T], key: Callable[[T], str] = str, every: int = 10) -> list[T]:
        """Holds out one key in `every`. The key names a template, so its rows stay together."""
        return [i for i in items if (zlib.crc32(key(i).encode()) % every == 0) == self.held_out]
