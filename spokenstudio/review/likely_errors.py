"""Active learning for corrections: the words of a transcript that are most likely to be wrong."""

from collections.abc import Sequence

from spokenstudio.corpus.decision import WORDS
from spokenstudio.corpus.path import is_open
from spokenstudio.corpus.utterance import Passage
from spokenstudio.corrections.model import CorrectionModel
from spokenstudio.learning.passages import utterances_of
from spokenstudio.review.findings import Finding

_LEAST_CHANCE = 0.15


def likely_errors(model: CorrectionModel, passages: Sequence[Passage], count: int) -> list[Finding]:
    """The likeliest errors first, each with its chance as its confidence. A suggestion counts as one place."""
    found: list[Finding] = []
    for index, (utterance, assessment) in enumerate(zip(utterances_of(passages), model.assess(passages), strict=True)):
        chances = {suggestion.span: suggestion.confidence for suggestion in assessment.suggestions}
        for (start, end), chance in assessment.error_chances:
            around = (s.span for s in assessment.suggestions if s.start <= start and end <= s.end)
            span = next(around, (start, end))
            chances[span] = max(chance, chances.get(span, 0))
        found += (
            Finding.at(index, utterance, WORDS, *span)._replace(confidence=chance)
            for span, chance in chances.items()
            if chance >= _LEAST_CHANCE and is_open(utterance, *span)
        )
    return sorted(found, key=lambda finding: -(finding.confidence or 0))[:count]
