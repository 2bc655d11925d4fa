"""What commands print. Results go to standard output, and progress and remarks to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from spokenstudio.progress import SILENT, Progress


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield SILENT
        return
    from rich.console import Console
    from rich.progress import BarColumn, TextColumn, TimeElapsedColumn
    from rich.progress import Progress as Bar

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn())
    with Bar(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(title, total=1)
        yield Progress(lambda fraction, stage: bar.update(task, completed=fraction, description=stage or title))


def remark(sentences: Iterable[str]) -> None:
    for sentence in sentences:
        print(sentence, file=sys.stderr)


def print_json(value: Any) -> None:
    sys.stdout.buffer.write((json.dumps(value, ensure_ascii=False, indent=2) + "\n").encode())


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(*header, box=box.SIMPLE_HEAD, pad_edge=False)
    for row in rows:
        table.add_row(*map(_shown, row))
    # Users' words are not markup, and a pipe has no width to wrap them to.
    Console(markup=False, emoji=False, highlight=False, width=None if sys.stdout.isatty() else 1000).print(table)


def print_figures(figures: Mapping[str, Any], as_json: bool) -> None:
    """Print plain values a line each, and nested ones as the rows of a table."""
    if as_json:
        print_json(figures)
        return
    tables: dict[tuple[str, ...], list[list[object]]] = {}
    for name, row in _rows(figures):
        if name:
            tables.setdefault(tuple(row), []).append([name, *row.values()])
        else:
            print("\n".join(f"{key}: {_shown(value)}" for key, value in row.items()))
    for header, rows in tables.items():
        print_table(("", *header), rows)


def _rows(figures: Mapping[str, Any], name: str = "") -> Iterator[tuple[str, dict[str, Any]]]:
    if plain := {key: value for key, value in figures.items() if not isinstance(value, Mapping | list)}:
        yield name, plain
    for key, value in figures.items():
        if isinstance(value, Mapping):
            yield from _rows(value, f"{name} {key}" if name and plain else key)


def _shown(value: object) -> str:
    return "–" if value is None else f"{value:.3f}" if isinstance(value, float) else str(value)
