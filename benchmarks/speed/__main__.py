"""Speed and memory, in one run: `python -m benchmarks.speed [PART]... [--torch PYTHON] [--share 0.1]`."""

import argparse
import tempfile
from itertools import chain
from pathlib import Path

from benchmarks.harness import print_table
from benchmarks.speed import encoder, learning, projects, transcribing

PARTS = {
    "learning": learning.rows,
    "window": projects.window_rows,
    "large": projects.large_rows,
    "scaling": projects.scaling_rows,
    "transcription": transcribing.rows,
    "encoding": lambda folder: encoder.throughput_rows(folder, arguments.share, arguments.torch),
    "encoder-training": lambda folder: encoder.training_rows(folder, arguments.share),
    "encoder-editing": lambda folder: encoder.editing_rows(folder, arguments.share),
    "huge": projects.huge_rows,
}

parser = argparse.ArgumentParser(prog="python -m benchmarks.speed")
parser.add_argument(
    "parts",
    nargs="*",
    metavar="PART",
    help=f"{', '.join(PARTS)}; by default all but the last, which needs several GB of disk",
)
parser.add_argument("--torch", metavar="PYTHON", help="an interpreter with PyTorch and Transformers, to compare with")
parser.add_argument("--share", type=float, default=1.0, help="of the usual amount of text, for the encoder's parts")
arguments = parser.parse_args()
if unknown := set(arguments.parts) - set(PARTS):
    parser.error(f"there is no part {', '.join(unknown)}")

with tempfile.TemporaryDirectory() as folder:
    rows = chain.from_iterable(PARTS[name](Path(folder)) for name in arguments.parts or list(PARTS)[:-1])
    print_table(["What", "Measured"], rows)
