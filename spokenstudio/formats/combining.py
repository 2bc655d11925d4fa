"""Several recognisers' files for the same speech, as one network an utterance."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from pathlib import Path

from spokenstudio.corpus.alignment import Alignment
from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.network import Hypothesis
from spokenstudio.corpus.tokenizer import spoken_words
from spokenstudio.corpus.utterance import Utterance, by_document
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import Reading, read_file
from spokenstudio.formats.source import ReadOptions
from spokenstudio.messages import Message
from spokenstudio.networks.multiple_alignment import bare
from spokenstudio.networks.pruning import pruned
from spokenstudio.networks.voting import best_text, network_of
from spokenstudio.networks.word_times import TimedWord, carry_times, timed_words, with_times
from spokenstudio.progress import SILENT, Progress

_LEAST_SHARE = 0.9  # Of ids that agree, or of words with a time, for pairing by them.
_OVERLAP_DEPTH = 4  # Utterances that can be under way at once.

_Heard = list[TimedWord]


def combine_files(paths: Sequence[Path], options: ReadOptions | None = None, progress: Progress = SILENT) -> Reading:
    """Combine the files by ROVER, with one vote each. The first decides the names and where utterances are cut."""
    if len(paths) < 2:
        raise StudioError("combining needs the files of at least two recognisers")
    options = options or ReadOptions()
    reading = progress.part(0, 0.5)
    readings = [read_file(path, options, reading.nth(at, len(paths))) for at, path in enumerate(paths)]
    notes = [note for own in readings for note in own.notes]
    documents = _paired_documents(readings, paths, notes)
    utterances: list[Utterance] = []
    for versions in progress.part(0.5, 1).each(documents):
        leader, *others = (document for document, _ in versions)
        cuts = _with_missing_ids(versions)
        heard = [_by_id(cuts, leader)]
        for other, (_, has_ids) in zip(others, versions[1:], strict=True):
            pairs_by_id = has_ids and versions[0][1] and _ids_agree(leader, other)
            heard.append(_by_id(cuts, other) if pairs_by_id else _by_time(cuts, other) or _by_text(cuts, other))
        utterances += (_voted(cut, words, options) for cut, *words in zip(cuts, *heard, strict=True))
    return replace(readings[0], utterances=utterances, notes=notes)


def _paired_documents(
    readings: list[Reading], paths: Sequence[Path], notes: list[str]
) -> list[list[tuple[list[Utterance], bool]]]:
    """Each document's versions, with whether their ids came from the file."""
    first = list(by_document(readings[0].utterances))
    versions = {document[0].document: [(document, readings[0].has_ids)] for document in first}
    for reading, path in zip(readings[1:], paths[1:], strict=True):
        documents = list(by_document(reading.utterances))
        # A file of one recording often names it after itself.
        names = [first[0][0].document] if len(first) == len(documents) == 1 else [d[0].document for d in documents]
        unpaired = [name for name in names if name not in versions]
        if len(unpaired) == len(names):
            raise StudioError(
                Message("names none of the recordings of {0}; its first is '{1}'", paths[0], names[0]), path
            )
        if unpaired:
            notes.append(
                Message("{0}: {1} recordings, such as '{2}', are in no earlier file.", path, len(unpaired), unpaired[0])
            )
        for name, document in zip(names, documents, strict=True):
            versions.setdefault(name, []).append((document, reading.has_ids))
    return list(versions.values())


def _ids_agree(one: list[Utterance], other: list[Utterance]) -> bool:
    """Whether the same ids mean the same utterances. Ids that merely count can agree although the times do not."""
    own = {utterance.id: utterance for utterance in one}
    pairs = [(own[utterance.id], utterance) for utterance in other if utterance.id in own]
    return len(pairs) >= _LEAST_SHARE * min(len(one), len(other)) and all(_may_coincide(*pair) for pair in pairs)


def _may_coincide(one: Utterance, other: Utterance) -> bool:
    if one.start is None or one.end is None or other.start is None or other.end is None:
        return True
    shared = min(one.end, other.end) - max(one.start, other.start)
    return shared >= 0.5 * max(one.end - one.start, other.end - other.start)


def _with_missing_ids(versions: list[tuple[list[Utterance], bool]]) -> list[Utterance]:
    """The first version's utterances, and after them those that only a version with the same ids has."""
    leader, has_ids = versions[0]
    cuts = {utterance.id: utterance for utterance in leader}
    for other, other_has_ids in versions[1:]:
        if has_ids and other_has_ids and _ids_agree(leader, other):
            for utterance in other:
                cuts.setdefault(utterance.id, replace(utterance, document=leader[0].document))
    return list(cuts.values())


def _words(utterance: Utterance) -> _Heard:
    words = spoken_words(utterance.text, utterance.language)
    heard = timed_words(utterance.network)
    return carry_times(words, heard) if any(word.start is not None for word in heard) else list(map(TimedWord, words))


def _by_id(cuts: list[Utterance], other: list[Utterance]) -> list[_Heard]:
    found = {utterance.id: utterance for utterance in other}
    return [_words(found[cut.id]) if cut.id in found else [] for cut in cuts]


def _by_time(cuts: list[Utterance], other: list[Utterance]) -> list[_Heard] | None:
    """The other's words for each cut, by the utterance nearest to a word's middle; None if either side lacks times."""
    spans = sorted((c.start, c.end, at) for at, c in enumerate(cuts) if c.start is not None and c.end is not None)
    words = [(word, utterance.speaker) for utterance in other for word in _words(utterance)]
    if len(spans) < len(cuts) or sum(word.start is not None for word, _ in words) < _LEAST_SHARE * len(words):
        return None
    starts = [start for start, _, _ in spans]
    heard: list[_Heard] = [[] for _ in cuts]
    cut_index = spans[0][2]
    for word, speaker in words:
        if word.start is not None and word.end is not None:
            middle = (word.start + word.end) / 2
            next_one = bisect_right(starts, middle)
            _, _, cut_index = min(
                (max(start - middle, middle - end, 0), cuts[at].speaker != speaker, at)
                for start, end, at in spans[max(next_one - _OVERLAP_DEPTH, 0) : next_one + 1]
            )
        heard[cut_index].append(word)
    return heard


def _by_text(cuts: list[Utterance], other: list[Utterance]) -> list[_Heard]:
    """The other's words for each cut, by aligning the letters of the whole documents."""
    texts = ["".join(map(bare, cut.text.split())) for cut in cuts]
    words = [word for utterance in other for word in _words(utterance)]
    letters = [bare(word.word) for word in words]
    alignment = Alignment("".join(letters), "".join(texts))
    ends = list(accumulate(map(len, texts)))
    heard: list[_Heard] = [[] for _ in cuts]
    cut_index = 0
    for word, (start, end) in zip(words, pairwise(accumulate(map(len, letters), initial=0)), strict=True):
        if span := alignment.span(start, end):
            cut_index = bisect_right(ends, (span[0] + span[1] - 1) / 2)
        heard[cut_index].append(word)
    return heard


def _voted(cut: Utterance, heard: list[_Heard], options: ReadOptions) -> Utterance:
    hypotheses = tuple(Hypothesis(join_words((word.word for word in words), cut.language)[0]) for words in heard)
    network = pruned(network_of(hypotheses, cut.language), options.prune or 0.0)
    if timed := next((words for words in heard if any(word.start is not None for word in words)), None):
        network = with_times(network, [word._replace(confidence=None) for word in timed])
    text = best_text(network, cut.language, hypotheses)
    decisions = Alignment(cut.text, text).carry(cut.decisions) if cut.decisions else []
    voted = replace(cut, text=text, network=network, hypotheses=hypotheses, tokens=None, suggestions=(), predicted=())
    return voted.with_decisions(decisions)
