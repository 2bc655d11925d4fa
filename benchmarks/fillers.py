"""Filler detection: `python -m benchmarks.fillers [ENCODER...]`, where each is `off`, `on`, a name or a folder."""

import sys
from collections.abc import Iterator, Sequence

import numpy as np

from benchmarks.harness import load, print_table
from benchmarks.language_models import dialogue_folds
from spokenstudio.corpus.decision import FILLERS, UNSTAMPED
from spokenstudio.corpus.editing.marking import complete
from spokenstudio.corpus.utterance import by_document
from spokenstudio.fillers.model import FillerModel
from spokenstudio.fillers.task import TASK
from spokenstudio.learning.passages import utterances_of
from spokenstudio.learning.scoring import figures


def rows(encoders: Sequence[str]) -> Iterator[list[object]]:
    """Both corpora mark every filler, so the tests are scored as complete. Training sees them as they are."""
    earnings = [(list(by_document(load("earnings/train"))), load("earnings/test"))]
    for name, splits in (("jcre3/transcripts", list(dialogue_folds())), ("earnings", earnings)):
        for limit in (0, 20, None):
            for encoder in encoders if limit != 0 else ["off"]:
                totals = np.zeros(3)
                for passages, tests in splits:
                    marked = [u for u in utterances_of(passages) if u.positives(FILLERS)][:limit]
                    settings = TASK.settings(None, {"encoder": encoder})
                    model = FillerModel.train(passages if limit is None else [marked], settings)
                    found = model.evaluate([[complete(utterance, [FILLERS], UNSTAMPED) for utterance in tests]])
                    totals += found["right"], found["suggested"], found["decided"]
                scores = figures(*totals)
                learnt = "all" if limit is None else limit
                yield [name, learnt, encoder, scores["precision"], scores["recall"], scores["f1"]]


if __name__ == "__main__":
    print_table(
        ("Fillers in", "Utterances learnt", "Encoder", "Precision", "Recall", "F"), rows(sys.argv[1:] or ["off"])
    )
