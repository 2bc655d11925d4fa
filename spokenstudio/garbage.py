"""Keeping Python's cycle collector out of the way of work on a whole corpus."""

import gc


def collect_garbage_seldom() -> None:
    """A corpus is millions of small objects in no cycle. At the usual pace, walking them takes a third of the time."""
    gc.set_threshold(200_000, 20, 100)
