"""What the benchmarks have in common: the corpora, a stopwatch and a table."""

import argparse
import os
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file

T = TypeVar("T")

SHARED = Path(os.environ.get("SPOKENSTUDIO_SHARED") or Path(__file__).resolve().parents[2] / "shared")


def corpus_path(name: str) -> Path:
    """The file for a name such as "gsd/half"."""
    path = SHARED / "data" / (name if name.endswith(".gz") else f"{name}.jsonl.gz")
    if not path.is_file():
        sys.exit(f"{path} is missing; set SPOKENSTUDIO_SHARED to the folder that holds data/.")
    return path


def load(*names: str) -> list[Utterance]:
    return [utterance for name in names for utterance in read_file(corpus_path(name)).utterances]


def entity_arguments(parts: list[str], parser: argparse.ArgumentParser | None = None) -> argparse.Namespace:
    """The command line of the entity benchmarks: which parts to run, with which encoder, on which file."""
    parser = parser or argparse.ArgumentParser()
    parser.add_argument("parts", nargs="*", default=parts, help=f"of {', '.join(parts)}")
    parser.add_argument("--encoder", default="off", help="on, or a model that `spokenstudio models` has downloaded")
    parser.add_argument("--validation", action="store_true", help="score on gsd's dev file, not its test file")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts).difference(parts):
        parser.error(f"there is no part '{unknown.pop()}'")
    return arguments


def timed(work: Callable[[], T]) -> tuple[T, float]:
    started = time.perf_counter()
    result = work()
    return result, time.perf_counter() - started


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Markdown, a row at a time, so that a long run shows how far it is."""
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(f'{cell:.3f}' if isinstance(cell, float) else str(cell) for cell in row)} |", flush=True)
