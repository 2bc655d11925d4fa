"""The settings of stochastic gradient descent."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spokenstudio.learning.arrays import Floats
from spokenstudio.progress import Progress


@dataclass(frozen=True)
class Schedule:
    epochs: int = 5
    rate: float = 0.2
    dropout: float = 0.25
    batch_size: int = 512
    min_steps: int = 60  # A handful of rows needs more passes than a corpus does.
    dense_rate: float = 4.0  # Of a dense block, as a multiple of `rate`.
    dense_dropout: float = 0.3
    # Class by class: what share of one's gradient another takes too, so that related classes learn from each other.
    sharing: Floats | None = None

    def steps(self, batch_count: int, random: np.random.Generator, progress: Progress) -> Iterator[tuple[int, float]]:
        """Which batch to learn from next, and at what rate; that falls to about half."""
        epochs = max(self.epochs, math.ceil(self.min_steps / batch_count))
        for epoch in range(epochs):
            progress(epoch / epochs)
            for number in random.permutation(batch_count):
                yield number, self.rate * (1 - epoch / epochs * 0.5)
