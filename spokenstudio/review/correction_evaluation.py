"""How good the corrections model is on this project: its changes against the references, and word error rate."""

from collections.abc import Iterator
from dataclasses import replace

from spokenstudio.corpus.decision import NO, WORDS
from spokenstudio.corrections.evaluation import Trial, figures_of, trials
from spokenstudio.learning.model import Model
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.progress import SILENT, Progress
from spokenstudio.review.evaluation import Evaluator
from spokenstudio.review.findings import Evaluation, Finding
from spokenstudio.review.folds import Split

_CHANGE = "correction"


class CorrectionEvaluator(Evaluator):
    """Scores corrections, only in utterances confirmed throughout: elsewhere the right words are missing."""

    _trials: list[Trial] | None = None

    def evaluate(self, progress: Progress = SILENT) -> Evaluation:
        self._trials = []
        evaluation = super().evaluate(progress)
        if not self._trials:
            raise NothingToLearn("no utterance has all its words confirmed yet, so there is nothing to score")
        rates = {name: value for name, value in figures_of(self._trials).items() if name.endswith("_error")}
        return replace(evaluation, recognised=rates, scores=evaluation.scores[:1])

    def _outcomes(self, split: Split, model: Model | None) -> Iterator[Finding]:
        for trial in trials(model, split.testing) if model else ():
            if self._trials is not None:
                self._trials.append(trial)
            row = split.indices[trial.number]
            for suggestion in trial.suggestions:
                place = Finding.at(row, trial.heard, WORDS, *suggestion.span)
                value = _CHANGE if trial.is_right(suggestion) else NO
                remark = f"→ {suggestion.correction or '∅'}"
                yield place._replace(value=value, suggested=_CHANGE, confidence=suggestion.confidence, remark=remark)
            for start, end, said in trial.missed():
                place = Finding.at(row, trial.heard, WORDS, start, end)
                yield place._replace(value=_CHANGE, suggested=NO, remark=f"→ {said or '∅'}")
