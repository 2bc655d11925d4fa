"""Making utterances of a phrase: its speaker, its times in the recording, and cuts where it is too long to read."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.network import Network, Slot, best_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.recognition.channels import Side
from spokenstudio.recognition.options import CHANNEL_SPEAKERS
from spokenstudio.recognition.phrases import Phrase
from spokenstudio.recognition.pieces import has_letters

_LONG_SECONDS = 8.0
_SHORTEST_PART = 1.5
_STOPS = (tuple("。？！.?!"), tuple("、，,;"))  # The better cuts first.


def empty_utterance(path: Path, sides: Sequence[Side], phrase: Phrase) -> Utterance:
    utterance = Utterance("", path.stem, start=round(phrase.speech[0], 3), end=round(phrase.speech[1], 3))
    side = sides[phrase.side]
    if side.leak is None:
        return utterance
    return replace(utterance, speaker=CHANNEL_SPEAKERS[side.channel]).on_channel(side.channel)


def filled(empty: Utterance, network: Network, shift: float, language: str) -> Iterator[Utterance]:
    """The utterances for a network whose times are `shift` seconds behind the recording's."""
    start, end = empty.start or 0.0, empty.end or 0.0
    for part, begins, ends in _parts(tuple(_timed(network, shift, start, end)), start, end):
        text = join_words(best_words(part), language)[0]
        if has_letters(text):
            yield replace(empty, text=text, network=part, start=begins, end=ends)
        elif part:  # Something was said, and the alternatives outvoted all of it: it is left to type.
            yield replace(empty, start=begins, end=ends)


def _timed(network: Network, shift: float, start: float, end: float) -> Iterator[Slot]:
    """Every slot with times, in order and inside the phrase."""
    reached = start
    for slot in network:
        begins = reached if slot.start is None else min(max(round(slot.start + shift, 3), reached), end)
        reached = begins if slot.end is None else min(max(round(slot.end + shift, 3), begins), end)
        yield slot._replace(start=begins, end=reached)


def _parts(network: Network, start: float, end: float) -> Iterator[tuple[Network, float, float]]:
    for stops in _STOPS if end - start > _LONG_SECONDS else ():
        cuts = [
            (abs(slot.end - (start + end) / 2), after, slot.end)
            for after, slot in enumerate(network[:-1], 1)
            if slot.end and slot.best.word.endswith(stops) and min(slot.end - start, end - slot.end) > _SHORTEST_PART
        ]
        if cuts:
            _, after, time = min(cuts)
            yield from _parts(network[:after], start, time)
            yield from _parts(network[after:], time, end)
            return
    yield network, start, end
