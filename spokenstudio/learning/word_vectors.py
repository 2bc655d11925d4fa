"""The pretrained encoder's vectors for the words of utterances."""

from collections.abc import Sequence

import numpy as np

from spokenstudio.corpus.tokenizer import Word
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.arrays import Floats, starts_of
from spokenstudio.learning.task import ENCODER, Settings
from spokenstudio.pretrained.catalogue import is_off
from spokenstudio.progress import SILENT, Progress

_UTTERANCES_AT_ONCE = 500


def uses_encoder(settings: Settings) -> bool:
    return not is_off(settings.options.get(ENCODER.name))


def word_vectors(
    settings: Settings, utterances: Sequence[Utterance], words: Sequence[Sequence[Word]], progress: Progress = SILENT
) -> Floats | None:
    """A row for each word of each utterance, end to end; None if the settings name no encoder."""
    if not uses_encoder(settings):
        return None
    from spokenstudio.pretrained.encoder import load_encoder

    encoder = load_encoder(settings.options[ENCODER.name])
    assert encoder is not None
    starts = starts_of(np.array([len(own) for own in words], np.int64))
    vectors = np.empty((starts[-1], encoder.dimension), np.float32)
    for first in range(0, len(utterances), _UTTERANCES_AT_ONCE):
        last = min(first + _UTTERANCES_AT_ONCE, len(utterances))
        texts = [utterance.text for utterance in utterances[first:last]]
        spans = [[(word.start, word.end) for word in own] for own in words[first:last]]
        part = progress.part(first / len(utterances), last / len(utterances))
        np.concatenate(encoder.word_vectors(texts, spans, part), out=vectors[starts[first] : starts[last]])
    return vectors
