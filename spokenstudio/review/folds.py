"""Dividing passages for cross-validation."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from spokenstudio.corpus.utterance import Passage
from spokenstudio.learning.passages import utterances_of


class Split(NamedTuple):
    training: list[Passage]
    testing: list[Passage]
    indices: list[int]  # Of the testing utterances among all.


def has_several_documents(passages: Sequence[Passage], layers: Sequence[str]) -> bool:
    return len({u.document for u in utterances_of(passages) if u.is_touched(layers)}) > 1


def splits(passages: Sequence[Passage], layers: Sequence[str], count: int, by_document: bool) -> Iterator[Split]:
    """Make the folds: whole documents shared out evenly, or consecutive parts with equally many decided utterances."""
    utterances = utterances_of(passages)
    is_touched = [utterance.is_touched(layers) for utterance in utterances]
    if by_document:
        sizes = Counter(u.document for u, touched in zip(utterances, is_touched, strict=True) if touched)
        loads, fold_of = [0] * count, {}
        for document, size in sizes.most_common():
            fold_of[document] = lightest = loads.index(min(loads))
            loads[lightest] += size
        folds = [fold_of.get(utterance.document, -1) for utterance in utterances]
    else:
        total, seen, folds = max(sum(is_touched), 1), 0, []
        for touched in is_touched:
            folds.append(min(seen * count // total, count - 1))
            seen += touched
    for fold in sorted(set(folds) - {-1}):
        is_tested = [own == fold for own in folds]
        indices = [index for index, tested in enumerate(is_tested) if tested]
        yield Split(selected(passages, [not tested for tested in is_tested]), selected(passages, is_tested), indices)


def selected(passages: Sequence[Passage], is_wanted: Sequence[bool]) -> list[Passage]:
    """The wanted utterances. A passage is cut wherever one is left out, so neighbours stay true neighbours."""
    flags = iter(is_wanted)
    runs: list[Passage] = []
    for passage in passages:
        run = None
        for utterance in passage:
            if not next(flags):
                run = None
            elif run is None:
                runs.append(run := [utterance])
            else:
                run.append(utterance)
    return runs
