"""Writing the large text files that recognisers read."""

import gzip
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from spokenstudio.atomic import replacing

_LINES_AT_ONCE = 50_000


def write_lines(path: Path, lines: Iterable[str]) -> None:
    """Write lines in UTF-8, packed if the name ends in .gz."""
    rest = iter(lines)
    with replacing(path) as file:
        while block := "".join(f"{line}\n" for line in islice(rest, _LINES_AT_ONCE)).encode():
            file.write(gzip.compress(block, 3, mtime=0) if path.suffix.lower() == ".gz" else block)
