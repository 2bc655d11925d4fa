"""Kaldi lattices as text, compact or not: a key, a line for each arc and final state, and a blank line."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spokenstudio.corpus.network import EMPTY_WORD
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import located
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers.recognised import DEFAULT_FRAME_SECONDS, from_lattice, spoken
from spokenstudio.formats.recognisers.side_files import SideFiles, are_ids, rows
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import NUMBER, number, shown, whole
from spokenstudio.messages import Message
from spokenstudio.networks.lattice import Lattice, Link, in_order

DEFAULT_ACOUSTIC_SCALE = 0.1

_END = -1  # The one node that all final states lead to.
_WEIGHTED_ARC = re.compile(rf"\s*[0-9]+\s+[0-9]+\s+(\S+\s+){{1,2}}{NUMBER},{NUMBER}(,[0-9_]*)?\s*$")
_WEIGHT = re.compile(r"[^,]+,[^,]+(,[0-9_]*)?")
_BINARY = re.compile(rb"\S+ (\0B|\xd6\xfd\xb2\x7e)")


class _Arc(NamedTuple):
    line: int
    source: int
    target: int
    token: str | None  # None on the way out of a final state.
    score: float
    frames: int


def recognise(source: Source) -> bool:
    head = source.head
    return len(head) > 1 and head[1].split()[0].isdigit() and any(map(_WEIGHTED_ARC.match, head[1:20]))


def refuse_binary(source: Source) -> None:
    if _BINARY.match(source.data[:300]):
        raise source.error("is a binary archive of Kaldi; write it as text first, as with lattice-copy … ark,t:FILE")


def read(source: Source) -> Iterator[Utterance]:
    side = SideFiles(source)
    for line, key, arcs in _lattices(source):
        has_ids = are_ids(arc.token for arc in arcs if arc.token is not None)
        links = [Link(arc.source, arc.target, _word(arc, has_ids, side), arc.score) for arc in arcs]
        with located(source.path, line):
            lattice = in_order(Lattice(links, arcs[0].source if arcs else _END, _END, {}))
        times = _times(lattice, arcs, source.options.frame_seconds or DEFAULT_FRAME_SECONDS)
        yield side.placed(from_lattice(lattice._replace(times=times), source, line), key)


def _lattices(source: Source) -> Iterator[tuple[int, str, list[_Arc]]]:
    first_line, key, previous = 0, "", -1
    arcs: list[_Arc] = []
    for line, fields in rows(source):
        # The blank line before a key is often lost when files are joined.
        if not key or line > previous + 1 or (len(fields) == 1 and not fields[0].isdigit()):
            if key:
                yield first_line, key, arcs
            if _WEIGHTED_ARC.match(" ".join(fields)):
                raise source.error("expected the key of an utterance, as a blank line ends a lattice", line)
            first_line, key, arcs = line, " ".join(fields), []
        elif "Infinity" not in fields[-1] or "," not in fields[-1]:
            arcs.append(_arc(fields, source, line))
        previous = line
    if key:
        yield first_line, key, arcs


def _arc(fields: list[str], source: Source, line: int) -> _Arc:
    score, frames = 0.0, 0
    if len(fields) in (2, 4, 5) and _WEIGHT.fullmatch(fields[-1]):
        graph, acoustic, transitions, *_ = [*fields.pop().split(","), ""]
        options = source.options
        score -= number(acoustic, "a cost", source, line) * (options.acoustic_scale or DEFAULT_ACOUSTIC_SCALE)
        score -= number(graph, "a cost", source, line) * (
            1 if options.language_scale is None else options.language_scale
        )
        frames = transitions.count("_") + 1 if transitions else 0
    state = whole(fields[0], "a state", source, line)
    if len(fields) == 1:
        return _Arc(line, state, _END, None, score, frames)
    if len(fields) not in (3, 4):
        raise source.error(
            Message("expected 'from to word graph,acoustic,…', found {0}", shown(" ".join(fields))), line
        )
    if len(fields) == 4:
        frames = int(whole(fields[2], "a transition id", source, line) != 0)
    return _Arc(line, state, whole(fields[1], "a state", source, line), fields[-1], score, frames)


def _word(arc: _Arc, has_ids: bool, side: SideFiles) -> str:
    if arc.token is None:
        return EMPTY_WORD
    return side.word(arc.token, arc.line) if has_ids else spoken(arc.token)


def _times(lattice: Lattice, arcs: list[_Arc], frame_seconds: float) -> dict[int, float]:
    lengths = {(arc.source, arc.target): arc.frames for arc in arcs}
    frames = {lattice.start: 0}
    for link in lattice.links:
        frames[link.target] = max(frames.get(link.target, 0), frames[link.source] + lengths[link.source, link.target])
    return {state: count * frame_seconds for state, count in frames.items()}


FORMAT = Format("kaldi-lattice", "Kaldi lattice", (), recognise, read)
