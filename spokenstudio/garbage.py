"""Keeping Python's cycle collector out of the way of work on a whole corpus."""

import gc


def collect_garbage_seldom() -> None:
    """Make garbage collection rare: walking a corpus's millions of objects would take a third of the time."""
    gc.set_threshold(200_000, 20, 100)
