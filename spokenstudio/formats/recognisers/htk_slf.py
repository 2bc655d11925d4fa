"""HTK's standard lattice format, as HTK, SRILM, Sphinx-4 and PocketSphinx write it."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from spokenstudio.corpus.network import EMPTY_WORD
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.decoding import decode
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers.recognised import account_for_parts_of_speech, from_lattice, spoken
from spokenstudio.formats.recognisers.side_files import SideFiles
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import amount, number, shown, whole
from spokenstudio.messages import Message
from spokenstudio.networks.lattice import Lattice, Link

_FIELD = re.compile(r"""\s*(\w+)=(?:"((?:[^"\\]|\\.)*)"(?!\S)|'((?:[^'\\\s]|\\.)+)'(?!\S)|(\S*))""")
_PIECE = re.compile(r"\\([0-3][0-7]{2})|\\(.)|(.[^\\]*)")
_HIGH_BYTE = re.compile(r"\\[23][0-7]{2}")
_ESCAPED_VALUE = re.compile(r"(?<!\S)\w+=(?=\S*?\\[23][0-7]{2})(\S+)")
_SIZE = re.compile(r"(?:^|\s)(?:N|NODES)=[0-9]+\s+(?:L|LINKS)=[0-9]+|^\s*(?:I=[0-9]+\s+\w+=|VERSION=1\.[0-9]\s*$)")
_SHORT_NAMES = {
    **{"NODES": "N", "LINKS": "L", "WORD": "W", "START": "S", "END": "E", "UTTERANCE": "U"},
    **{"time": "t", "acoustic": "a", "language": "l"},
}
_FILE_EXTENSION = re.compile(r"\.[A-Za-z]{3,4}$")
_SILENCES = ("sil", "sp")
_SPHINX4_BASE = "1.0001"
_POCKETSPHINX_ACOUSTIC_SCALE = 0.05
_LEAST_PROBABILITY = 1e-30
_BEFORE_START, _AFTER_END = -1, -2

_Fields = dict[str, str]


@dataclass
class _Written:
    line: int
    is_from_pocketsphinx: bool
    header: _Fields = field(default_factory=dict)
    nodes: dict[int, tuple[int, _Fields]] = field(default_factory=dict)  # Each with its line, as are the links.
    links: list[tuple[int, _Fields]] = field(default_factory=list)

    @property
    def is_from_sphinx4(self) -> bool:
        return self.header.get("base") == _SPHINX4_BASE


def recognise(source: Source) -> bool:
    lines = [line for line in source.head if not line.startswith("#")]
    return bool(lines) and _FIELD.match(lines[0]) is not None and any(map(_SIZE.search, lines[:30]))


def read(source: Source) -> Iterator[Utterance]:
    side = SideFiles(source)
    account_for_parts_of_speech(source)
    for position, written in enumerate(_lattices(source), 1):
        # Sphinx-4 lattices come named "test", which would make one utterance of many files.
        name = "" if written.is_from_sphinx4 and written.header.get("U") == "test" else written.header.get("U", "")
        key = _FILE_EXTENSION.sub("", name.rpartition("/")[2])
        fallback = source.name if position == 1 else f"{source.name}-{position}"
        yield side.placed(from_lattice(_lattice(written, source), source, written.line), key or fallback)


def _lattices(source: Source) -> Iterator[_Written]:
    written: _Written | None = None
    is_from_pocketsphinx = False
    encoding = _encoding_of_escapes(source)
    for line, text in source.lines():
        text = text.removeprefix("\ufeff").strip()
        if not text or text == "." or text.startswith("#"):
            is_from_pocketsphinx |= "pocketsphinx" in text.lower()
            continue
        fields = _fields(text, encoding, source, line)
        if written and written.links and "I" not in fields and "J" not in fields:
            yield written
            written = None
        written = written or _Written(line, is_from_pocketsphinx)
        if "I" in fields:
            written.nodes[whole(fields["I"], "I=", source, line)] = line, fields
        elif "J" in fields:
            written.links.append((line, fields))
        else:
            written.header |= fields
    if written:
        yield written


def _fields(text: str, encoding: str, source: Source, line: int) -> _Fields:
    fields = {}
    at = 0
    while match := _FIELD.match(text, at):
        value = match[2] or match[3] or match[4] or ""
        name = _SHORT_NAMES.get(match[1], match[1])
        fields[name] = _unescaped(value, encoding, source, line) if "\\" in value else value
        at = match.end()
    rest = text[at:].strip()
    if rest and not rest.startswith("#"):
        raise source.error(Message("expected fields such as W=word, found {0}", shown(rest)), line)
    return fields


def _encoding_of_escapes(source: Source) -> str:
    """Detect the encoding from all the escaped words together, since one word is too little."""
    values = dict.fromkeys(_ESCAPED_VALUE.findall(source.text))
    data = b"".join(_bytes(value.strip("\"'"), "utf-8") for value in values if value.isascii())
    # The encoding that was named is the escapes' too, unless the file itself is in UTF-16.
    named = None if source.encoding.startswith(("utf-16", "utf-32")) else source.options.encoding
    return decode(data, source.path, named)[1] if data else source.encoding


def _bytes(value: str, encoding: str) -> bytes:
    """The bytes of an escaped value.

    HTK escapes only the bytes that it cannot print, so the second of a Shift_JIS character may stand as a letter.
    """
    return b"".join(
        bytes([int(octal, 8)]) if octal else (escaped or plain).encode(encoding, "replace")
        for octal, escaped, plain in _PIECE.findall(value)
    )


def _unescaped(value: str, encoding: str, source: Source, line: int) -> str:
    if not _HIGH_BYTE.search(value):
        return _bytes(value, "utf-8").decode()
    try:
        return _bytes(value, encoding).decode(encoding)
    except UnicodeError:
        raise source.error(Message("{0} is not {1} text; name the encoding", shown(value), encoding), line) from None


def _lattice(written: _Written, source: Source) -> Lattice:
    for name, things, found in (("N", "nodes", len(written.nodes)), ("L", "links", len(written.links))):
        if name in written.header and whole(written.header[name], f"{name}=", source, written.line) > found:
            cause = Message(
                "the lattice announces {0} {1}, but has {2}; is it cut short?", written.header[name], things, found
            )
            raise source.error(cause, written.line)
    if not written.links and len(written.nodes) != 1:
        raise source.error("the lattice has no links; is it cut short?", written.line)
    ends = [
        (_node(fields, "S", written, source, at), _node(fields, "E", written, source, at))
        for at, fields in written.links
    ]
    words = {node: _word(fields.get("W", "")) for node, (_, fields) in written.nodes.items()}
    unit = amount(written.header.get("tscale", 1), "the time scale", source, written.line) or 1
    times = {
        node: round(amount(number(fields["t"], "t=", source, line) * unit, "t=", source, line), 6)
        for node, (line, fields) in written.nodes.items()
        if "t" in fields
    }
    # A Sphinx node has the time at which its word starts, an HTK node that at which it ends.
    side = 0 if written.is_from_pocketsphinx or written.is_from_sphinx4 else 1
    said = [
        _word(fields["W"]) if "W" in fields else words.get(pair[side], EMPTY_WORD)
        for pair, (_, fields) in zip(ends, written.links, strict=True)
    ]
    scores = _scores(written, ends, said, source)
    links = [Link(*pair, word, score) for pair, word, score in zip(ends, said, scores, strict=True)]
    sources, targets = {link.source for link in links}, {link.target for link in links}
    starts = _outer_nodes("start", sources - targets, written, source)
    finals = _outer_nodes("end", targets - sources, written, source)
    links += (Link(_BEFORE_START, node, words.get(node, EMPTY_WORD) if side else EMPTY_WORD, 0.0) for node in starts)
    links += (Link(node, _AFTER_END, EMPTY_WORD if side else words.get(node, EMPTY_WORD), 0.0) for node in finals)
    if times:
        times |= {_BEFORE_START: min(times.values()), _AFTER_END: max(times.values())}
    return Lattice(links, _BEFORE_START, _AFTER_END, times)


def _node(fields: _Fields, name: str, written: _Written, source: Source, line: int) -> int:
    if name not in fields:
        raise source.error(Message("the link has no {0}=", name), line)
    node = whole(fields[name], f"{name}=", source, line)
    if written.nodes and node not in written.nodes:
        raise source.error(Message("the link names node {0}, which no I= line defines", node), line)
    return node


def _outer_nodes(name: str, by_topology: set[int], written: _Written, source: Source) -> list[int]:
    if name in written.header:
        return [whole(written.header[name], f"{name}=", source, written.line)]
    return sorted(by_topology if written.links else written.nodes)


def _word(token: str) -> str:
    return EMPTY_WORD if token in _SILENCES else spoken(token)


def _scores(written: _Written, ends: list[tuple[int, int]], words: list[str], source: Source) -> list[float]:
    options = source.options
    is_rescaled = options.acoustic_scale is not None and any("a" in fields for _, fields in written.links)
    if not is_rescaled and all("p" in fields and "l" not in fields for _, fields in written.links):
        # The language model has gone into these posteriors, and is nowhere else in the file.
        posteriors = [number(fields["p"], "p=", source, line) for line, fields in written.links]
        if set(posteriors) != {1.0}:
            return _transition_scores(posteriors, [start for start, _ in ends])
        note = "Every posterior in the lattice is 1, so only its acoustic scores were used."
        if len({start for start, _ in ends}) < len(ends) and note not in source.notes:
            source.notes.append(note)

    def setting(name: str, default: float) -> float:
        return number(written.header.get(name, default), f"{name}=", source, written.line)

    base = setting("base", math.e)
    if base < 0 or base == 1:
        raise source.error(Message("base= cannot be {0}", written.header["base"]), written.line)

    def logarithm(fields: _Fields, name: str, line: int) -> float:
        if name not in fields:
            return 0.0
        value = number(fields[name], f"{name}=", source, line)
        return value * math.log(base) if base else math.log(max(value, _LEAST_PROBABILITY))

    # Dividing all by the language model's weight keeps the best path and gives posteriors that are not all 0 or 1.
    weight = setting("lmscale", 1 / _POCKETSPHINX_ACOUSTIC_SCALE if written.is_from_pocketsphinx else 1)
    flattening = 1 / max(weight, 1)
    acoustic = options.acoustic_scale or setting("acscale", 1) * flattening
    language = weight * flattening if options.language_scale is None else options.language_scale
    pronunciation = setting("prscale", 1) * flattening
    penalty = setting("wdpenalty", 0) * (math.log(base) if base else 0) * flattening
    return [
        acoustic * logarithm(fields, "a", line)
        + language * logarithm(fields, "l", line)
        + pronunciation * logarithm(fields, "r", line)
        + (penalty if word else 0.0)
        for (line, fields), word in zip(written.links, words, strict=True)
    ]


def _transition_scores(posteriors: list[float], starts: list[int]) -> list[float]:
    """Each link's share of what leaves its node, from which forward-backward gives the posteriors back."""
    if min(posteriors, default=0) < 0:
        posteriors = [math.exp(min(posterior, 0)) for posterior in posteriors]
    posteriors = [max(posterior, _LEAST_PROBABILITY) for posterior in posteriors]
    leaving: dict[int, float] = defaultdict(float)
    for start, posterior in zip(starts, posteriors, strict=True):
        leaving[start] += posterior
    return [math.log(posterior / leaving[start]) for start, posterior in zip(starts, posteriors, strict=True)]


FORMAT = Format("slf", "HTK lattice", (".slf", ".lat", ".htk"), recognise, read)
