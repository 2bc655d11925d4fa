import sys
import tempfile
from itertools import chain
from pathlib import Path

from benchmarks.harness import print_table
from benchmarks.speed import learning, projects

PARTS = {
    "learning": learning.rows,
    "window": projects.window_rows,
    "large": projects.large_rows,
    "scaling": projects.scaling_rows,
}

with tempfile.TemporaryDirectory() as folder:
    print_table(
        ["What", "Measured", "Target"], chain.from_iterable(PARTS[name](Path(folder)) for name in sys.argv[1:] or PARTS)
    )
