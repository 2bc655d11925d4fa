"""Kaldi sausages: `key [ word posterior word posterior ] [ … ]`, an utterance a line, with times in another file."""

import re
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.network import EMPTY_WORD, Slot, make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import NETWORKS, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.recognisers.network_writing import as_token, network_to_write
from spokenstudio.formats.recognisers.recognised import DEFAULT_FRAME_SECONDS, from_slots, spoken
from spokenstudio.formats.recognisers.side_files import SideFiles, are_ids, beside, keyed, rows
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import NUMBER, amount, shown
from spokenstudio.messages import Message

_EMPTY = "<eps>"
_OPENING = re.compile(rf"\s*(\S+\s+)?\[(\s+\S+\s+{NUMBER})+\s+\](\s+\[\s|\s*$)")

_Arcs = list[tuple[str, float]]
_Times = tuple[float, float]


def recognise(source: Source) -> bool:
    # An utterance in which nothing was heard is a bare key.
    first = next((line for line in source.head if len(line.split()) > 1), "")
    return _OPENING.match(first) is not None


def read(source: Source) -> Iterator[Utterance]:
    side = SideFiles(source)
    sausages = [(line, *_sausage(fields, source, line)) for line, fields in rows(source)]
    has_ids = are_ids(token for _, _, slots in sausages for arcs in slots for token, _ in arcs)
    times_file = beside(source, "times")
    times = _read_times(times_file, source.options.frame_seconds or DEFAULT_FRAME_SECONDS) if times_file else {}
    for line, key, written in sausages:
        slots = [make_slot((side.word(t, line) if has_ids else spoken(t), p) for t, p in arcs) for arcs in written]
        if times_file and key in times:
            slots = _timed(slots, times_file, *times[key])
        yield side.placed(from_slots(slots, source, line), key)


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for key, utterance in keyed(utterances):
        slots = (
            " ".join(f"{as_token(word, _EMPTY, output)} {posterior:.9g}" for word, posterior in slot.arcs)
            for slot in network_to_write(utterance, output)
        )
        # Kaldi opens with an empty slot too; here it also shows that words such as 2020 are no ids.
        output.write(f"{key} [ {' ] [ '.join([f'{_EMPTY} 1', *slots])} ]\n")


def _sausage(fields: list[str], source: Source, line: int) -> tuple[str, list[_Arcs]]:
    key = "" if fields[0] == "[" else fields[0]
    at = 1 if key else 0
    slots = []
    while at < len(fields):
        if fields[at] != "[":
            raise source.error(Message("expected '[' to open a slot, found {0}", shown(fields[at])), line)
        arcs = []
        at += 1
        # A bracket is a word if a posterior follows it.
        while at + 1 < len(fields) and fields[at : at + 2] != ["]", "["]:
            arcs.append((fields[at], amount(fields[at + 1], "a posterior", source, line)))
            at += 2
        if fields[at : at + 1] != ["]"]:
            raise source.error("the last slot is not closed; is the file cut short?", line)
        slots.append(arcs)
        at += 1
    return key, slots


def _read_times(source: Source, frame_seconds: float) -> dict[str, tuple[int, list[_Times]]]:
    times = {}
    for line, (key, *fields) in rows(source):
        frames = [amount(field, "a frame", source, line) for field in fields if field != ";"]
        if len(frames) % 2:
            raise source.error("each slot needs a first and a last frame", line)
        seconds = [round(frame * frame_seconds, 3) for frame in frames]
        times[key] = line, [(start, max(start, end)) for start, end in zip(seconds[::2], seconds[1::2], strict=True)]
    return times


def _timed(slots: list[Slot], source: Source, line: int, times: list[_Times]) -> list[Slot]:
    """The slots with their times, which are one pair a slot, or one a word of the best path."""
    indices = [index for index, slot in enumerate(slots) if len(times) == len(slots) or slot.best.word != EMPTY_WORD]
    if len(indices) != len(times):
        raise source.error(
            Message("has {0} times for {1} slots with {2} words", len(times), len(slots), len(indices)), line
        )
    found = dict(zip(indices, times, strict=True))
    return [Slot(slot.arcs, *found[index]) if index in found else slot for index, slot in enumerate(slots)]


FORMAT = Format("sausage", "Kaldi sausage", (".sau", ".sausage", ".sausages"), recognise, read, write, (NETWORKS,))
