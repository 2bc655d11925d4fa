"""Measurements on the public corpora. Run one with `python -m benchmarks.NAME`."""
