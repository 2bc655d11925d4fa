"""How good a task's model is on this project: on documents set aside, or by cross-validation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from spokenstudio.corpus.decision import NO, YES, Kind
from spokenstudio.corpus.path import has_reference
from spokenstudio.corpus.utterance import Passage
from spokenstudio.errors import StudioError
from spokenstudio.learning.model import Model, model_class
from spokenstudio.learning.passages import hidden, touched, utterances_of
from spokenstudio.learning.scoring import figures, outcomes
from spokenstudio.learning.task import NothingToLearn, Settings, Task
from spokenstudio.progress import SILENT, Progress
from spokenstudio.review.findings import CalibrationBin, CurvePoint, Evaluation, Finding, Score
from spokenstudio.review.folds import Split, has_several_documents, selected, splits

FOLDS = 3
LEAST_COMPLETE = 30  # Utterances, and as many marks, below which a figure says more of chance than of the model.

_RESAMPLES = 1000
_MOST_GROUPS = 500  # That are resampled: utterances, or in a large corpus runs of them.
_CURVE_SHARES = (1 / 8, 1 / 4, 1 / 2, 1)
_CURVE_BLOCK = 10  # Utterances that are taken or left together.


class Evaluator:
    """Scores a task. The `row` of an outcome is the utterance's index in `training` followed by `held_out`."""

    def __init__(
        self, task: Task, settings: Settings, training: Sequence[Passage], held_out: Sequence[Passage]
    ) -> None:
        self._task, self._settings = task, settings
        self._utterances = utterances_of([*training, *held_out])
        if touched(held_out, task.layers):
            self._scheme = "held-out"
            self._splits = [
                Split(list(training), list(held_out), list(range(sum(map(len, training)), len(self._utterances))))
            ]
        else:
            by_document = has_several_documents(training, task.layers)
            self._scheme = "documents" if by_document else "parts"
            self._splits = list(splits(training, task.layers, FOLDS, by_document))
        self._tested = [u for split in self._splits for u in touched(split.testing, task.layers)]
        if not self._tested:
            raise NothingToLearn("nothing is decided yet, so there is nothing to score")

    def evaluate(self, progress: Progress = SILENT) -> Evaluation:
        found: list[Finding] = []
        heard: list[tuple[int, dict[str, float]]] = []
        for split, model in self._models(self._settings, 1, progress):
            found += self._outcomes(split, model)
            paired = [[u for u in passage if has_reference(u)] for passage in split.testing]
            if model and any(paired) and (block := model.evaluate(paired).get("recognised")):
                heard.append((sum(map(len, paired)), block))
        complete = sum(any(map(utterance.is_complete, self._task.layers)) for utterance in self._tested)
        is_meaningful = min(complete, sum(outcome.value != NO for outcome in found)) >= LEAST_COMPLETE
        total = sum(size for size, _ in heard)
        recognised = {
            name: sum(size * block[name] for size, block in heard) / total for name in (heard[0][1] if heard else ())
        }
        counts = (len(self._tested), complete, is_meaningful)
        return Evaluation(
            self._task.name,
            self._settings.method,
            self._scheme,
            *counts,
            self._scores(found),
            found,
            _calibration(found),
            recognised,
        )

    def methods(self, progress: Progress = SILENT) -> dict[str, list[Score]]:
        """Each method's scores. One that refuses this corpus has none."""
        result = {}
        for number, method in enumerate(self._task.methods):
            part = progress.nth(number, len(self._task.methods), method)
            try:
                result[method] = self._totals(replace(self._settings, method=method), 1, part)
            except StudioError:
                result[method] = []
        return result

    def learning_curve(self, progress: Progress = SILENT) -> list[CurvePoint]:
        points, done = [], 0.0
        for share in _CURVE_SHARES:
            part = progress.part(done / sum(_CURVE_SHARES), (done := done + share) / sum(_CURVE_SHARES))
            learnt = utterances_of([passage for split in self._splits for passage in _thinned(split.training, share)])
            marks = sum(d.layer in self._task.layers and d.kind is Kind.MARK for u in learnt for d in u.decisions)
            points.append(CurvePoint(marks // len(self._splits), self._totals(self._settings, share, part)))
        return points

    def _totals(self, settings: Settings, share: float, progress: Progress) -> list[Score]:
        found = [outcome for pair in self._models(settings, share, progress) for outcome in self._outcomes(*pair)]
        return [score for score in self._scores(found) if score.value is None]

    def _models(self, settings: Settings, share: float, progress: Progress) -> Iterator[tuple[Split, Model | None]]:
        for number, split in enumerate(self._splits):
            part = progress.nth(number, len(self._splits))
            try:
                yield split, model_class(self._task).train(_thinned(split.training, share), settings, part)
            except NothingToLearn:
                yield split, None  # What it could not learn counts as missed.

    def _outcomes(self, split: Split, model: Model | None) -> Iterator[Finding]:
        suggested = model.suggest_in_batches(hidden(split.testing, self._task.layers)) if model else None
        for index in split.indices:
            utterance, suggestions = self._utterances[index], next(suggested)[1] if suggested else []
            for layer in self._task.layers:
                for start, end, decided, value, confidence in outcomes(utterance, suggestions, layer):
                    place = Finding.at(index, utterance, layer, start, end)
                    yield place._replace(value=decided, suggested=value, confidence=confidence)

    def _scores(self, found: Sequence[Finding]) -> list[Score]:
        scores: list[Score] = []
        for layer in self._task.layers:
            if own := [outcome for outcome in found if outcome.layer == layer]:
                values = sorted({value for outcome in own for value in (outcome.value, outcome.suggested) if value})
                scores += (_score(own, layer, value) for value in (None, *(values if values != [YES] else ())))
        return scores


def _score(found: Sequence[Finding], layer: str, value: str | None) -> Score:
    def is_counted(said: str | None) -> bool:
        return said == value if value else said != NO

    counts = np.array(
        [(is_counted(o.value) and o.value == o.suggested, is_counted(o.suggested), is_counted(o.value)) for o in found],
        np.int64,
    )
    rows, owners = np.unique([outcome.row for outcome in found], return_inverse=True)
    size = min(len(rows), _MOST_GROUPS)
    groups = np.zeros((size, 3))
    np.add.at(groups, owners * size // len(rows), counts)
    right, suggested, decided = (np.random.default_rng(0).multinomial(size, [1 / size] * size, _RESAMPLES) @ groups).T
    seen = suggested + decided > 0
    low, high = np.percentile(2 * right[seen] / (suggested + decided)[seen], [2.5, 97.5]).tolist()
    total = counts.sum(axis=0).tolist()
    whole = figures(*total)
    return Score(layer, value, whole["precision"], whole["recall"], whole["f1"], low, high, *total)


def _calibration(found: Sequence[Finding]) -> list[CalibrationBin]:
    bins: dict[int, list[tuple[float, bool]]] = {}
    for outcome in found:
        if outcome.confidence is not None:
            pair = (outcome.confidence, outcome.value == outcome.suggested)
            bins.setdefault(min(int(outcome.confidence * 10), 9), []).append(pair)
    means = ((np.mean(pairs, axis=0).tolist(), len(pairs)) for _, pairs in sorted(bins.items()))
    return [CalibrationBin(confidence, accuracy, size) for (confidence, accuracy), size in means]


def _thinned(passages: list[Passage], share: float) -> list[Passage]:
    """A share of the passages in evenly spaced blocks, so that each share holds all of the smaller ones."""
    step = round(1 / share)
    return selected(passages, [index // _CURVE_BLOCK % step == 0 for index in range(sum(map(len, passages)))])
