"""SRILM word meshes: keyword lines, with an `align` line for each slot. A file may hold several meshes."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from spokenstudio.corpus.network import Slot, make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import NETWORKS, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.recognisers.network_writing import as_token, network_to_write
from spokenstudio.formats.recognisers.recognised import from_slots, spoken
from spokenstudio.formats.recognisers.side_files import SideFiles, keyed, rows
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import amount, number, shown, whole
from spokenstudio.messages import Message

_EMPTY = "*DELETE*"
_UNUSED_KEYWORDS = ("posterior", "transposterior", "reference", "hyps", "time")
_OPENING = re.compile(r"\s*(numaligns\s+[0-9]+\s*$|align\s+0\s+\S+\s+[0-9.]+([eE][-+]?[0-9]+)?(\s|$))")


@dataclass
class _Mesh:
    line: int
    name: str = ""
    size: int | None = None
    arcs: dict[int, list[tuple[str, float]]] = field(default_factory=dict)
    times: dict[int, dict[str, tuple[float, float]]] = field(default_factory=dict)


def recognise(source: Source) -> bool:
    return any(map(_OPENING.match, source.head[:6]))


def read(source: Source) -> Iterator[Utterance]:
    side = SideFiles(source)
    meshes = list(_meshes(source))
    for mesh in meshes:
        size = len(mesh.arcs) if mesh.size is None else mesh.size
        if len(mesh.arcs) != size or max(mesh.arcs, default=-1) != size - 1:
            cause = Message(
                "the mesh should have 'align' lines 0 to {0}, but has {1}; is it cut short?", size - 1, len(mesh.arcs)
            )
            raise source.error(cause, mesh.line)
        utterance = from_slots((_slot(mesh, index) for index in range(size)), source, mesh.line)
        yield side.placed(utterance, mesh.name or (source.name if len(meshes) == 1 else ""))


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for key, utterance in keyed(utterances):
        network = network_to_write(utterance, output)
        output.write(f"name {key}\nnumaligns {len(network)}\nposterior 1\n")
        for index, slot in enumerate(network):
            tokens = [as_token(arc.word, _EMPTY, output) for arc in slot.arcs]
            pairs = " ".join(f"{token} {arc.posterior:.9g}" for token, arc in zip(tokens, slot.arcs, strict=True))
            output.write(f"align {index} {pairs}\n")
            if slot.start is not None and slot.end is not None:
                for token in (token for token in tokens if token != _EMPTY):
                    output.write(f"info {index} {token} {slot.start:.3f} {slot.end - slot.start:.3f} 0 0 : :\n")


def _meshes(source: Source) -> Iterator[_Mesh]:
    mesh: _Mesh | None = None
    for line, (keyword, *values) in rows(source):
        if keyword.startswith("#") or keyword in _UNUSED_KEYWORDS:
            continue
        if keyword in ("version", "node"):
            raise source.error("this is a word lattice of SRILM, not a mesh; write it with -write-mesh", line)
        if keyword not in ("name", "numaligns", "align", "info") or not values:
            raise source.error(Message("expected a keyword of a mesh and its values, found {0}", shown(keyword)), line)
        if mesh and ((keyword == "name" and (mesh.name or mesh.arcs)) or (keyword == "numaligns" and mesh.arcs)):
            yield mesh
            mesh = None
        mesh = mesh or _Mesh(line)
        if keyword == "name":
            mesh.name = " ".join(values)
        elif keyword == "numaligns":
            mesh.size = whole(values[0], "'numaligns'", source, line)
        elif keyword == "align":
            _add_slot(mesh, values, source, line)
        else:
            _add_time(mesh, values, source, line)
    if mesh:
        yield mesh


def _add_slot(mesh: _Mesh, values: list[str], source: Source, line: int) -> None:
    index = whole(values[0], "a slot's number", source, line)
    if len(values) % 2 == 0:
        raise source.error("each word of an 'align' line needs a posterior", line)
    if index in mesh.arcs:
        raise source.error(Message("slot {0} is given twice", index), line)
    pairs = zip(values[1::2], values[2::2], strict=True)
    mesh.arcs[index] = [(spoken(word), amount(posterior, "a posterior", source, line)) for word, posterior in pairs]


def _add_time(mesh: _Mesh, values: list[str], source: Source, line: int) -> None:
    if len(values) < 4:
        raise source.error("an 'info' line needs a slot, a word, its start and its duration", line)
    start, duration = (number(value, "a time", source, line) for value in values[2:4])
    if start >= 0 and duration >= 0 and spoken(values[1]):
        times = mesh.times.setdefault(whole(values[0], "a slot's number", source, line), {})
        times[spoken(values[1])] = (start, round(start + duration, 3))


def _slot(mesh: _Mesh, index: int) -> Slot:
    slot = make_slot(mesh.arcs[index])
    times = mesh.times.get(index, {})
    start, end = next((times[arc.word] for arc in slot.arcs if arc.word in times), (None, None))
    return slot._replace(start=start, end=end)


FORMAT = Format("mesh", "SRILM word mesh", (".mesh", ".wcn", ".cn"), recognise, read, write, holds=(NETWORKS,))
