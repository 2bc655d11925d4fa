"""The filler task."""

from spokenstudio.corpus.decision import FILLERS
from spokenstudio.learning.task import ENCODER, Task

TASK = Task("fillers", (FILLERS,), ("lr",), "spokenstudio.fillers.model:FillerModel", options=(ENCODER,))
