"""How often each speaker hesitates, and how few forms make up most of it. Only people's decisions count."""

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate

from spokenstudio.corpus.decision import FILLERS, touches
from spokenstudio.corpus.editing.marking import is_fully_decided
from spokenstudio.corpus.tokenizer import split_spans, word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.fillers.lexicon import sound_of
from spokenstudio.fillers.results import CoveragePoint, SpeakerRate


def rates_by_speaker(utterances: Iterable[Utterance]) -> list[SpeakerRate]:
    """Each speaker's counts, whoever says most first."""
    totals: dict[str, list[int]] = {}
    for utterance in utterances:
        marks = utterance.positives(FILLERS)
        spans = split_spans(word_spans(utterance), (edge for mark in marks for edge in (mark.start, mark.end)))
        words = len(marks) + sum(
            any(map(str.isalnum, utterance.text[start:end])) and not any(touches(mark, start, end) for mark in marks)
            for start, end in spans
        )
        fillers = sum(mark.value == "filler" for mark in marks)
        is_decided = is_fully_decided(utterance, FILLERS)
        counts = (words, fillers, len(marks) - fillers, words * is_decided, len(marks) * is_decided)
        before = totals.get(utterance.speaker, [0] * len(counts))
        totals[utterance.speaker] = [old + new for old, new in zip(before, counts, strict=True)]
    return sorted((SpeakerRate(speaker, *counts) for speaker, counts in totals.items()), key=lambda rate: -rate.words)


def coverage_curve(utterances: Iterable[Utterance]) -> list[CoveragePoint]:
    """The share of all fillers and fragments that the commonest forms cover, form by form."""
    forms = Counter(sound_of(u.text[mark.start : mark.end]) for u in utterances for mark in u.positives(FILLERS))
    ranked, total = forms.most_common(), forms.total()
    reached = accumulate(count for _, count in ranked)
    return [CoveragePoint(form, count, sum_ / total) for (form, count), sum_ in zip(ranked, reached, strict=True)]
