"""The files that a recogniser needs."""

import re
from collections.abc import Sequence
from pathlib import Path

from spokenstudio.formats.tables.formulas import guarded
from spokenstudio.lm.adaptation import Adaptation, Choice
from spokenstudio.lm.arpa import write_arpa
from spokenstudio.lm.dictionary import is_japanese, write_julius_dictionary, write_word_list
from spokenstudio.lm.lines import write_lines
from spokenstudio.lm.model import LanguageModel
from spokenstudio.lm.ngrams import Ngrams
from spokenstudio.lm.results import Exported
from spokenstudio.lm.segments import Segment, key_words
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress

_JULIUS_WORDS = 65_535
_INDEX = "segments.tsv"
_INDEX_COLUMNS = ("model", "document", "first", "last", "start", "end", "articles", "topic")


def export_nearest(
    model: LanguageModel, path: Path, dictionary: Path | None, progress: Progress = SILENT
) -> tuple[Ngrams, Exported]:
    """Write the nearest back-off model, and a Julius dictionary for Japanese or otherwise a word list."""
    progress.part(0, 0.4, "Finding the nearest back-off model")(0)
    nearest = model.mixture.nearest_backoff()
    progress.part(0.4, 1, "Writing")(0)
    write_arpa(path, nearest, model.vocabulary)
    unread: set[str] = set()
    if dictionary and is_japanese(model.vocabulary):
        unread = write_julius_dictionary(dictionary, nearest, model.vocabulary)
    elif dictionary:
        write_word_list(dictionary, nearest, model.vocabulary)
    notes = _unread_notes(unread)
    if dictionary and is_japanese(model.vocabulary) and nearest.size >= _JULIUS_WORDS:
        notes.append(Message("For {0:,} words, Julius must be built with --enable-words-int.", nearest.size))
    return nearest, Exported([str(file) for file in (path, dictionary) if file], notes)


def export_segments(
    adaptation: Adaptation,
    segments: Sequence[Segment],
    choices: Sequence[Choice],
    weight: float,
    folder: Path,
    progress: Progress = SILENT,
) -> Exported:
    vocabulary, names = adaptation.vocabulary, key_words(segments)
    paths, index, unread = [], ["\t".join(_INDEX_COLUMNS)], set()
    for number, segment in enumerate(progress.each(segments)):
        first, last = segment.utterances[0], segment.utterances[-1]
        stem = f"{number + 1:03}-{re.sub(r'[^-0-9A-Z_a-z]+', '_', first.document).strip('_')[:40]}".rstrip("-")
        model = adaptation.adapted(choices[number], weight)
        paths += [folder / f"{stem}.arpa", folder / f"{stem}.words.txt"]
        write_arpa(paths[-2], model, vocabulary)
        write_word_list(paths[-1], model, vocabulary)
        if is_japanese(vocabulary):
            paths.append(folder / f"{stem}.dict")
            unread |= write_julius_dictionary(paths[-1], model, vocabulary)
        topic = segment.name or " ".join(names[number])
        cells = (stem, first.document, first.id, last.id, first.start, last.end, len(choices[number].articles), topic)
        index.append("\t".join("" if cell is None else guarded(" ".join(str(cell).split())) for cell in cells))
    write_lines(folder / _INDEX, index)
    bare = sum(not len(choice.articles) for choice in choices)
    notes = [Message("No article was chosen for {0} segment(s), so the model there is the base.", bare)] if bare else []
    return Exported([str(path) for path in (*paths, folder / _INDEX)], notes + _unread_notes(unread))


def _unread_notes(unread: set[str]) -> list[str]:
    examples = ", ".join(sorted(unread)[:3])
    note = Message("Left out of the dictionary for want of a reading: {0} word(s), such as {1}.", len(unread), examples)
    return [note] if unread else []
