"""Reading any file into utterances that all have a document, an id and a language."""

import re
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count, filterfalse, islice, takewhile
from pathlib import Path

from spokenstudio.corpus.editing.merging import can_merge, merge
from spokenstudio.corpus.editing.punctuation import has_sentence_marks, punctuation_to_sentences
from spokenstudio.corpus.language import JAPANESE, LANGUAGES, detect_language
from spokenstudio.corpus.utterance import Utterance, by_document
from spokenstudio.errors import StudioError
from spokenstudio.formats.accounting import hints_on, left_in_the_text, notes_on
from spokenstudio.formats.format import Format
from spokenstudio.formats.markup import read_markup
from spokenstudio.formats.registry import reader_for
from spokenstudio.formats.sentence_splitting import is_mostly_long, sentences_in
from spokenstudio.formats.source import Choice, ReadOptions, Source
from spokenstudio.messages import Message
from spokenstudio.networks.pruning import pruned
from spokenstudio.progress import SILENT, Progress

MAX_TEXT_CHARACTERS = 1_000_000  # Of one utterance.

LANGUAGE_SAMPLE = 200  # Utterances of a document.
_MAX_SETTING = 1000
_PREVIEW_SECONDS = 1.0
_LOWER_CASE = re.compile("[a-z]{2}")
_JAPANESE = re.compile("[\u3000-\u9fff\uff00-\uffef]")


@dataclass(frozen=True)
class Reading:
    utterances: list[Utterance]
    format: Format
    encoding: str
    has_ids: bool  # Ids that we made up say nothing about which utterance is which.
    notes: list[str]
    tiers: dict[str, bool] = field(default_factory=dict)  # Each that the file offers: was it read as transcript?
    columns: dict[str, str] = field(default_factory=dict)  # Each column's name and its role, "" if it has none.
    choices: list[Choice] = field(default_factory=list)
    other_formats: list[str] = field(default_factory=list)
    has_long_utterances: bool = False
    hints: list[str] = field(default_factory=list)  # Those of the notes that name a flag for another reading.


def read_file(
    path: Path, options: ReadOptions | None = None, progress: Progress = SILENT, limit: int | None = None
) -> Reading:
    """Read a file in any format. `limit` keeps so many utterances for a preview, whose notes may be incomplete."""
    options = options or ReadOptions()
    check_options(options)
    source = Source(path, options)
    format_ = reader_for(source)
    assert format_.read is not None
    read = format_.read(source)
    utterances = list(_reported(read if limit is None else _for_a_preview(iter(read), limit), source, progress))
    # Where the file places decisions on its texts, they are meant as they stand.
    if format_.has_markup and not any(utterance.decisions for utterance in utterances):
        utterances = read_markup(utterances, source)
        if not options.format and not options.read_as and (kinds := left_in_the_text(utterances)):
            source.notes.append(Message("Many lines seem to carry {0}, which stayed in the text.", kinds))
    if not utterances:
        raise source.error(Message("holds no utterance when read as {0}", format_.title))
    if options.split_sentences:
        utterances = [sentence for utterance in utterances[:limit] for sentence in sentences_in(utterance)]
    if long := next((utterance for utterance in utterances if len(utterance.text) > MAX_TEXT_CHARACTERS), None):
        cause = Message(
            "an utterance has more than {0:,} characters; break it into lines, or use --split-sentences",
            MAX_TEXT_CHARACTERS,
        )
        raise source.error(cause, long.line)
    has_ids = any(utterance.id for utterance in utterances)
    identified = _identified(utterances[:limit], source)
    source.other_formats = [name for name in dict.fromkeys(source.other_formats) if name != format_.name]
    hints = hints_on(source, format_)
    if is_long := not options.split_sentences and not has_ids and is_mostly_long(identified):
        hints.append(Message("The utterances are very long; --split-sentences cuts them at sentence ends."))
    if options.punctuation_to_sentences:
        identified = _without_punctuation(identified, source)
    offers = (source.tiers, source.columns, source.choices, source.other_formats, is_long, hints)
    return Reading(identified, format_, source.encoding, has_ids, [*notes_on(source), *hints], *offers)


def _reported(utterances: Iterable[Utterance], source: Source, progress: Progress) -> Iterator[Utterance]:
    line_count = source.data.count(b"\n") + 1
    reported = 0.0
    for utterance in utterances:
        if source.options.prune and utterance.network:
            utterance = replace(utterance, network=pruned(utterance.network, source.options.prune))
        yield utterance
        if (done := min((utterance.line or 0) / line_count, 1.0)) >= reported + 0.01:
            progress(reported := done)


def _for_a_preview(utterances: Iterator[Utterance], limit: int) -> Iterator[Utterance]:
    """The first utterances, and as many more as a moment allows: a reader's notes are complete only at its end."""
    deadline = time.monotonic() + _PREVIEW_SECONDS
    yield from islice(utterances, limit)
    with suppress(StudioError):  # Damage further down is for the import to report.
        yield from takewhile(lambda _: time.monotonic() < deadline, utterances)


def language_in(text: str, usual: str) -> str:
    """An utterance's language: its document's, unless it is plainly in the other."""
    is_plain = _LOWER_CASE.search(text) and not _JAPANESE.search(text) if usual == JAPANESE else not text.isascii()
    return detect_language(text) if is_plain else usual


def check_options(options: ReadOptions) -> None:
    if options.language not in (None, *LANGUAGES):
        raise StudioError(Message("'{0}' is not a language; choose ja or en", options.language))
    if options.prune is not None and not 0 <= options.prune < 1:
        raise StudioError(
            Message("the pruning threshold is a posterior, at least 0 and under 1, not {0}", options.prune)
        )
    if options.language_scale is not None and not 0 <= options.language_scale <= _MAX_SETTING:
        raise StudioError(
            Message("the language scale must lie between 0 and {0}, not {1}", _MAX_SETTING, options.language_scale)
        )
    positive = {
        "acoustic scale": options.acoustic_scale,
        "frame length": options.frame_seconds,
        "pause": options.pause_seconds,
    }
    for name, value in positive.items():
        if value is not None and not 0 < value <= _MAX_SETTING:
            raise StudioError(Message("the {0} must be above 0 and at most {1}, not {2}", name, _MAX_SETTING, value))


def _without_punctuation(utterances: list[Utterance], source: Source) -> list[Utterance]:
    """Turn punctuation into sentence ends, but not in a document that nobody has punctuated."""
    documents = {
        document[0].document: any(has_sentence_marks(u.text) for u in document) for document in by_document(utterances)
    }
    if bare := sum(not is_punctuated for is_punctuated in documents.values()):
        source.notes.append(Message("Documents without a full stop, whose sentence ends stay unknown: {0:,}.", bare))
    return [punctuation_to_sentences(u) if documents[u.document] else u for u in utterances]


def _identified(utterances: list[Utterance], source: Source) -> list[Utterance]:
    languages = {}
    free_ids = {}
    for document in by_document(utterances):
        sample = " ".join(utterance.text for utterance in document[:LANGUAGE_SAMPLE])
        languages[document[0].document] = detect_language(sample)
        taken = {utterance.id for utterance in document}
        free_ids[document[0].document] = filterfalse(taken.__contains__, map(str, count(1)))
    found: dict[tuple[str, str], Utterance] = {}
    for utterance in utterances:
        _name(
            utterance,
            utterance.document or source.name,
            utterance.id or next(free_ids[utterance.document]),
            source.options.language or utterance.language or language_in(utterance.text, languages[utterance.document]),
        )
        key = (utterance.document, utterance.id)
        if earlier := found.get(key):
            if not can_merge(earlier, utterance):
                cause = Message(
                    "id '{0}' of document '{1}' has another text on line {2}",
                    utterance.id,
                    utterance.document,
                    earlier.line,
                )
                raise source.error(cause, utterance.line)
            utterance = merge(earlier, utterance).utterance
        found[key] = utterance
    return list(found.values())


def _name(utterance: Utterance, document: str, id_: str, language: str) -> None:
    """Name the utterance in place, while nobody else has it: copying each would take as long as reading plain text."""
    object.__setattr__(utterance, "document", document)
    object.__setattr__(utterance, "id", id_)
    object.__setattr__(utterance, "language", language)
