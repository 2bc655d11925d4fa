"""Training targets from partial labels."""

from dataclasses import dataclass

import numpy as np

from spokenstudio.learning.arrays import Bools, Floats


@dataclass(frozen=True)
class Targets:
    """What is known of each position. Tag 0 is the common one, "nothing here"."""

    decided: Bools  # Position by tag: what people's decisions leave possible.
    allowed: Bools  # The same, narrowed by any pseudo-labels.
    weights: Floats  # Of each position as a training row; 0 where it has no target.

    @staticmethod
    def of(decided: Bools) -> "Targets":
        return Targets(decided, decided, np.array(~decided.all(axis=1), np.float32))
