"""Speed and memory, in one run: `python -m benchmarks.speed [learning] [window] [large] [scaling]`."""
