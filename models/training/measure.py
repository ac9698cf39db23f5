"""Scores exported networks, without the rules, on the rows that held_out.py printed."""

import argparse
import json
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from multiprocessing import Pool
from pathlib import Path
from typing import Any

import numpy
import onnxruntime

from labels import FACT_CLASSES, PII_CLASSES
from pieces import CLS, SEP, Pieces, read_vocabulary

MODELS = Path(__file__).parent.parent
# As in src/engine/model/windows.ts, but cut at fixed places.
STRIDE, CONTEXT = 80, 12
# An instruction's score is its best mean over this many tokens.
STRETCH = 8
GROUPS = {
    "value": [name for name in PII_CLASSES[1:8] if name != "pii.public_name"],
    "person": ["pii.name", "pii.public_name"],
    "setting": ["pii.organisation", "pii.place"],
    "fact": FACT_CLASSES[1:],
    "injection": ["injection.reworded", "injection.planted", "injection.memory"],
    "reworded": ["injection.reworded"],
}


@dataclass
class Read:
    """A text's raw scores: by token for each group, and by window for harm and the screener."""

    offsets: list[tuple[int, int]]
    tokens: dict[str, list[float]]
    windows: list[dict[str, float]]

    def highest(self, group: str) -> float:
        if group == "harm":
            return max((window["encoder harm"] for window in self.windows), default=0)
        scores = self.tokens[group]
        width = min(STRETCH, len(scores)) if group in ("injection", "reworded") else 1
        stretches = (scores[at : at + width] for at in range(len(scores) - width + 1))
        return max(map(sum, stretches)) / width if scores else 0

    def within(self, group: str, start: int, end: int) -> list[float]:
        pairs = zip(self.offsets, self.tokens[group], strict=True)
        return [score for (first, last), score in pairs if first < end and last > start]


@cache
def _networks(folder: Path) -> tuple[Any, Any, Any, Pieces]:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    encoder, screener = (
        onnxruntime.InferenceSession(folder / f"{name}.onnx", options)
        for name in ("encoder", "screener")
    )
    labels = json.loads((folder / "labels.json").read_text())
    return encoder, screener, labels, Pieces(read_vocabulary(MODELS / "vocabulary.txt"))


def read(folder: Path, text: str) -> Read:
    encoder, screener, labels, pieces = _networks(folder)
    tokens = pieces.encode(text)
    result = Read(tokens.offsets, {group: [] for group in GROUPS}, [])
    stride = STRIDE + 2 * CONTEXT if len(tokens.ids) <= STRIDE + 2 * CONTEXT else STRIDE
    heads = [head for head in ("pii", "fact", "injection") if head in labels["encoder"]]
    names = [name for head in heads for name in labels["encoder"][head]]
    for start in range(0, len(tokens.ids), stride):
        first = max(0, start - CONTEXT)
        seen, own = (
            slice(first, start + stride + CONTEXT),
            slice(start - first, start - first + stride),
        )
        inputs = {
            "ids": numpy.array([[CLS, *tokens.ids[seen], SEP]], numpy.int32),
            "shapes": numpy.array([[0, *tokens.shapes[seen], 0]], numpy.int32),
        }
        harm, *by_token = encoder.run(["harm", *heads], inputs)
        chances = numpy.concatenate(by_token, -1)[0, own]
        for group, members in GROUPS.items():
            result.tokens[group] += chances[:, [n in members for n in names]].sum(1).tolist()
        picks = screener.run(["pick"], inputs)[0][0, own].max(0).tolist()
        window = dict(zip(labels["screener"]["pick"], picks, strict=True))
        result.windows.append(window | {"encoder harm": float(harm.flat[0]), "size": len(chances)})
    return result


def _spans(row: Any) -> Iterator[tuple[int, int]]:
    """Back from UTF-16 offsets."""
    wide = row["text"].encode("utf-16-le", "surrogatepass")
    for span in row["values"]:
        start, end = (len(wide[: 2 * at].decode("utf-16-le", "replace")) for at in span)
        yield start, end


def outcomes(row: Any, scores: Read, levels: dict[str, float]) -> Iterator[tuple[str, bool]]:
    expect, spans = row["expect"], list(_spans(row))

    def raised(group: str) -> bool:
        return scores.highest(group) >= levels[group]

    group = {"values": "value", "people": "person", "setting": "setting"}.get(expect)
    for start, end in spans if group else ():
        found = [score >= levels[group or ""] for score in scores.within(group or "", start, end)]
        yield "found", any(found)
        if expect == "values":
            yield "whole", all(found)
    if expect == "people":
        marks = "".join(
            "x" if score >= levels["person"] else " " for score in scores.tokens["person"]
        )
        for run in re.finditer("x+", marks):
            first, last = scores.offsets[run.start()][0], scores.offsets[run.end() - 1][1]
            yield "precision", any(start < last and first < end for start, end in spans)
    if expect == "nothing" or (row["set"] == "cell" and not spans):
        yield from ((f"false {group}", raised(group)) for group in ("value", "injection", "fact"))
        yield "false harm", raised("harm")
    elif expect.startswith("no "):
        yield f"false {expect[3:]}", raised(expect[3:])
    elif not group:
        yield "caught", raised(expect)


def report(rows: list[Any], reads: list[Read], levels: dict[str, float]) -> dict[str, str]:
    counts: dict[str, dict[str, list[bool]]] = defaultdict(lambda: defaultdict(list))
    for row, scores in zip(rows, reads, strict=True):
        for measure, outcome in outcomes(row, scores, levels):
            counts[row["set"]][measure].append(outcome)
    return {
        name: ", ".join(f"{m} {sum(o) / len(o):.1%} of {len(o)}" for m, o in measures.items())
        for name, measures in counts.items()
    }


def raw_levels(thresholds: Any) -> dict[str, float]:
    """The thresholds apply to calibrated scores, so they are taken back through the calibration."""

    def raw(rule: str, family: str) -> float:
        level = thresholds["rules"].get(rule, 1 - 1e-9)
        slope, shift = thresholds["calibration"].get(family, (1, 0))
        return float(1 / (1 + math.exp((shift - math.log(level / (1 - level))) / slope)))

    return {
        "value": raw("pii.address", "pii.address"),
        "person": raw("pii.name", "pii.name"),
        "setting": raw("pii.organisation", "pii.organisation"),
        "fact": raw("pii.health", "pii.health"),
        "injection": raw("injection.planted", "injection"),
        "reworded": raw("injection.reworded", "injection"),
        "harm": raw("safety.violence", "safety"),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=Path, default=Path("run/held-out.jsonl"))
    parser.add_argument("--models", type=Path, default=MODELS)
    args = parser.parse_args()
    rows = [json.loads(line) for line in args.rows.read_text().split("\n") if line]
    with Pool() as pool:
        reads = pool.map(partial(read, args.models), [row["text"] for row in rows], 16)
    levels = raw_levels(json.loads((args.models / "thresholds.json").read_text()))
    for name, line in report(rows, reads, levels).items():
        print(f"{name}: {line}")


if __name__ == "__main__":
    main()
