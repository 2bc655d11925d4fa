"""Subtitles whose cues end at sentence ends, and where a sentence is too long, at its strongest boundary."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from spokenstudio.corpus.decision import BUNSETSU, CLAUSE, LINK, SENTENCE, Span
from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import language_of, word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import SPEAKERS, TIMES, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.transcripts import subtitles
from spokenstudio.formats.transcripts.timeline import timed
from spokenstudio.networks.word_times import carry_times, timed_words

# Two lines of the usual length.
LONGEST_JAPANESE_CUE = 26
LONGEST_ENGLISH_CUE = 84

_WORD, _LINKED_BUNSETSU, _BUNSETSU, _WEAK_CLAUSE, _CLAUSE = range(1, 6)


def write(utterances: Iterable[Utterance], output: Output, is_vtt: bool) -> None:
    cues = (cue for utterance in timed(output.only_spoken(utterances), output) for cue in _cues(utterance))
    subtitles.write_cues(sorted(cues, key=lambda cue: cue.start or 0), output, is_vtt)


def _cues(utterance: Utterance) -> Iterator[Utterance]:
    text = utterance.text
    longest = LONGEST_JAPANESE_CUE if language_of(utterance) == JAPANESE else LONGEST_ENGLISH_CUE
    strengths = _strengths(utterance) if len(text) > longest else {}
    edges = sorted({0, len(text), *(mark.start for mark in utterance.positives(SENTENCE))})
    spans = [span for sentence in pairwise(edges) for span in _cut(sentence, strengths, longest)]
    texts = [piece for start, end in spans if (piece := text[start:end].strip())]
    for piece, (start, end) in zip(texts, pairwise(_times(utterance, texts)), strict=True):
        yield replace(utterance, text=piece, start=start, end=end)


def _strengths(utterance: Utterance) -> dict[int, int]:
    text = utterance.text
    # A cue never opens with punctuation, and after a comma is as good a cut as a bunsetsu's end.
    strengths = {
        end: _BUNSETSU if text[end - 1] in "、，,。.！!？?" else _WORD
        for _, end in word_spans(utterance)
        if text[end : end + 1].isalnum() or text[end : end + 1].isspace()
    }
    strengths |= {mark.start: _BUNSETSU for mark in utterance.positives(BUNSETSU)}
    strengths |= {mark.start: _LINKED_BUNSETSU for mark in utterance.positives(LINK)}
    return strengths | {m.start: _WEAK_CLAUSE if m.value == "weak" else _CLAUSE for m in utterance.positives(CLAUSE)}


def _cut(sentence: Span, strengths: dict[int, int], longest: int) -> Iterator[Span]:
    start, end = sentence
    while end - start > longest:
        even = start + min(longest, (end - start) / 2)
        gaps = range(start + longest // 5, min(start + longest, end - longest // 5) + 1)
        _, _, gap = max((strengths.get(gap, 0), -abs(gap - even), gap) for gap in gaps)
        yield start, gap
        start = gap
    yield start, end


def _times(utterance: Utterance, texts: list[str]) -> list[float]:
    """Where each cue starts, and the last ends: by the recogniser's word times, or else in proportion to length."""
    assert utterance.start is not None and utterance.end is not None
    heard = carry_times(texts, timed_words(utterance.network))
    pace = (utterance.end - utterance.start) / sum(map(len, texts))
    times = [utterance.start]
    said = 0
    for before, cue in zip(texts, heard[1:], strict=False):
        said += len(before)
        start = utterance.start + pace * said if cue.start is None else cue.start
        times.append(min(max(start, times[-1]), utterance.end))
    return [*times, utterance.end]


_HOLDS = (SPEAKERS, TIMES, SENTENCE)
SRT_FORMAT = Format("srt-cut", "SRT, cut at boundaries", (".srt",), write=partial(write, is_vtt=False), holds=_HOLDS)
VTT_FORMAT = Format("vtt-cut", "WebVTT, cut at boundaries", (".vtt",), write=partial(write, is_vtt=True), holds=_HOLDS)
