"""Perplexity over the known words, fillers and sentence ends. Unknown words are counted apart."""

from collections.abc import Callable, Sequence

import numpy as np

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.learning.arrays import Floats
from spokenstudio.lm.ngrams import IMPOSSIBLE
from spokenstudio.lm.results import Score
from spokenstudio.lm.stream import BEGIN, END, UNKNOWN, Stream
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import sentences_in
from spokenstudio.progress import SILENT, Progress


def stream_of(utterances: Sequence[Utterance], vocabulary: Vocabulary, progress: Progress = SILENT) -> Stream:
    words = vocabulary.encode(sentence for u in progress.each(utterances) for sentence in sentences_in(u))
    if not len(words):
        raise StudioError("has no words to score the model on")
    return Stream.of(words)


def score(probabilities_of: Callable[[Stream], Floats], stream: Stream) -> Score:
    is_unknown = stream.words == UNKNOWN
    probabilities = probabilities_of(stream)[~is_unknown & (stream.words != BEGIN)]
    words, unknown = int((stream.words > END).sum()), int(is_unknown.sum())
    return Score(perplexity(probabilities), unknown / words, words, unknown, int((stream.words == END).sum()))


def perplexity(probabilities: Floats) -> float:
    return float(2 ** bits(probabilities).mean())


def bits(probabilities: Floats) -> Floats:
    return -np.log2(np.maximum(probabilities, IMPOSSIBLE))
