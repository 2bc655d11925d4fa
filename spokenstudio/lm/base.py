"""The written base model, from a text collection or an ARPA file."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spokenstudio.corpus.consensus import settle
from spokenstudio.errors import StudioError, file_errors
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.lm.arpa import is_arpa, read_arpa
from spokenstudio.lm.kneser_ney import estimate
from spokenstudio.lm.ngrams import Ngrams
from spokenstudio.lm.stream import Stream
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import SPECIAL_WORDS, Token, fluent_sentences
from spokenstudio.progress import SILENT, Progress


class Base(NamedTuple):
    vocabulary: Vocabulary  # Shared between users: copy it before adding to it.
    ngrams: Ngrams


class FileVersion(NamedTuple):
    path: Path
    size: int
    changed: int


def version_of(path: Path) -> FileVersion:
    with file_errors(path, "read"):
        status = path.stat()
    return FileVersion(path.resolve(), status.st_size, status.st_mtime_ns)


def load_base(path: Path, order: int, progress: Progress = SILENT) -> Base:
    """Read a base, or give the last one again: cutting a collection into words takes longer than all else."""
    kept = _slot(version_of(path), order)
    if not kept:
        source = Source(path, ReadOptions())
        if is_arpa(source):
            vocabulary, ngrams = read_arpa(source, progress)
            kept.append(Base(vocabulary, ngrams.widened(len(vocabulary))))
        else:
            utterances = read_file(path, progress=progress.part(0, 0.1)).utterances
            base = base_of(fluent_sentences(map(settle, progress.part(0.1, 1).each(utterances))), order)
            if len(base.vocabulary) == len(SPECIAL_WORDS):
                raise StudioError("holds no words", path)
            kept.append(base)
    return kept[0]


def base_of(sentences: Iterable[Iterable[Token]], order: int) -> Base:
    vocabulary = Vocabulary()
    words = vocabulary.learn(sentences)
    return Base(vocabulary, estimate(Stream.of(words), order, np.ones(len(vocabulary), bool)))


@lru_cache(maxsize=1)
def _slot(version: FileVersion, order: int) -> list[Base]:
    return []
