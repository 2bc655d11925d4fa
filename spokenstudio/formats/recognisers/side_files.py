"""The files that Kaldi keeps beside its output, and what an utterance's key says about where it belongs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.recognisers.recognised import delayed, spoken
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.formats.values import amount, is_whole, number, shown, whole
from spokenstudio.messages import Message

_NAME_PART = re.compile(r"[^-._]+")


class Segment(NamedTuple):
    recording: str
    start: float
    end: float | None  # None for "until the recording ends".


def rows(source: Source) -> Iterator[tuple[int, list[str]]]:
    """The fields of each line that has any."""
    return ((line, fields) for line, text in source.lines() if (fields := text.split()))


def beside(source: Source, *kinds: str, above: bool = False) -> Source | None:
    """Find a side file. For `a-lat.1.gz` and "words": `a-words.1` and the like, `a-lat.1.words`, then `words`."""
    name = source.name + source.extension
    parts = list(_NAME_PART.finditer(name))
    stems = [name[: part.start()] + kind + name[part.end() :] for kind in kinds for part in parts]
    stems += [f"{stem}.{kind}" for kind in kinds for stem in (name, source.name)]
    paths = [source.path.parent / stem for stem in (*stems, *kinds)]
    if above:
        paths += [source.path.absolute().parent.parent / kind for kind in kinds]
    for path in (Path(f"{path}{ending}") for path in paths for ending in ("", ".txt", ".gz", ".txt.gz")):
        if path != source.path and _is_file(path):
            return _opened(path, source)
    return None


def read_segments(source: Source) -> dict[str, Segment]:
    segments = {}
    for line, fields in rows(source):
        if len(fields) not in (4, 5):
            raise source.error("expected an utterance, its recording, its start and its end", line)
        start, end = amount(fields[2], "the start", source, line), number(fields[3], "the end", source, line)
        if end < start and end != -1:
            raise source.error(Message("the end ({0}) is before the start ({1})", fields[3], fields[2]), line)
        segments[fields[0]] = Segment(fields[1], start, None if end == -1 else end)
    return segments


class SideFiles:
    def __init__(self, source: Source) -> None:
        self._source = source

    @cached_property
    def segments(self) -> dict[str, Segment]:
        given = self._source.options.segments
        found = _opened(given, self._source) if given else beside(self._source, "segments")
        return read_segments(found) if found else {}

    def placed(self, utterance: Utterance, key: str) -> Utterance:
        """The utterance in its recording, if `segments` names one.

        Otherwise, as in Kaldi, it is a recording by itself.
        """
        if segment := self.segments.get(key):
            utterance = delayed(utterance, segment.start)
            return replace(utterance, document=segment.recording, id=key, start=segment.start, end=segment.end)
        document, _, name = key.rpartition("/")
        return replace(utterance, document=document or name, id=name)

    def word(self, token: str, line: int) -> str:
        """The word for an id."""
        if token == "0":
            return spoken("<eps>")
        path, words = self._word_list
        if token not in words:
            raise self._source.error(
                Message("the word id {0} is not in {1}; is that the right list?", shown(token), path), line
            )
        return spoken(words[token])

    @cached_property
    def _word_list(self) -> tuple[Path, dict[str, str]]:
        given = self._source.options.word_list
        found = _opened(given, self._source) if given else beside(self._source, "words", above=True)
        if found is None:
            raise self._source.error("holds word ids, not words; put the recogniser's words.txt beside it")
        words = {}
        for line, fields in rows(found):
            if len(fields) != 2:
                raise found.error("expected a word and its id", line)
            words[str(whole(fields[1], "a word's id", found, line))] = fields[0]
        return found.path, words


def are_ids(tokens: Iterable[str]) -> bool:
    return all(map(is_whole, tokens))


def keyed(utterances: Iterable[Utterance]) -> Iterator[tuple[str, Utterance]]:
    """Each utterance with a key to write it under: Kaldi's own if it came with one, otherwise `document/id`."""
    taken: set[str] = set()
    for position, utterance in enumerate(utterances, 1):
        document, name = ("_".join(part.split()) for part in (utterance.document, utterance.id or str(position)))
        is_own_key = document in name and not name.isdigit()
        key = name if is_own_key or not document else f"{document}/{name}"
        while key in taken:
            key += f"_{position}"
        taken.add(key)
        yield key, utterance


def _opened(path: Path, source: Source) -> Source:
    return Source(path, ReadOptions(encoding=source.options.encoding))


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # The name has become too long, or the folder is closed to us.
        return False
