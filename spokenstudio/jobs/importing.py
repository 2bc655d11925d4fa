"""Importing files, folders and colleagues' projects."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

from spokenstudio.audio.suffixes import is_recording
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError, file_errors
from spokenstudio.formats.combining import combine_files
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.formats.transcripts import rttm
from spokenstudio.jobs.answers import FileResult, Preview
from spokenstudio.jobs.speakers import give_speakers
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.audio_files import audio_beside
from spokenstudio.project.importing import import_utterances
from spokenstudio.project.project import Project, is_project

_PREVIEWED = 50
_NO_TRANSCRIPTS = (".toml", ".conf", ".model", ".png", ".jpg", ".pdf", ".pfsx")
_HIDDEN_ON_WINDOWS = ("desktop.ini", "thumbs.db")
_SIDE_FILE = re.compile(r"(?:.+\.)?(?:segments|times|ac_cost|lm_cost|acwt|lmwt)|words\.txt")
_UNDECODED = re.compile("[\udc80-\udcff]")


@dataclass(frozen=True)
class ImportRequest:
    """One file, or several recognisers' files for the same speech."""

    paths: tuple[Path, ...]
    options: ReadOptions = field(default_factory=ReadOptions)


def import_files(
    folder: Path,
    requests: Sequence[ImportRequest],
    annotator: str | None,
    user: str | None = None,
    progress: Progress = SILENT,
) -> list[FileResult]:
    """Import each file; one that fails does not stop the rest. The project is made once one has been read."""
    if is_project(folder):
        with Project(folder) as project:
            project.database.check()  # Writing into a damaged file would damage it further.
    results = []
    # Speakers' turns need their transcript to be there.
    for number, request in enumerate(sorted(requests, key=lambda request: request.paths[0].suffix.lower() == ".rttm")):
        path = request.paths[0]
        part = progress.nth(number, len(requests), Message("Reading {0}", path.name))
        try:
            utterances, has_ids, notes = read_request(request, part.part(0, 0.3))
            with Project.create(folder) as project:
                audio = audio_beside(path, {utterance.document for utterance in utterances})
                report = import_utterances(
                    project, utterances, path, annotator, has_ids, audio, user, part.part(0.3, 1)
                )
            results.append(FileResult(path.name, [*report.sentences(), *notes], None, report.first_document))
        except rttm.NoWords as refusal:
            results.append(_import_turns(folder, request, refusal))
        except StudioError as error:
            results.append(FileResult(path.name, [str(error)], error))
    return results


def assign_speakers(folder: Path, path: Path, document: int, progress: Progress = SILENT) -> list[str]:
    """Give one document the speakers of an RTTM file, in place of those that it has."""
    with Project(folder) as project:
        return give_speakers(project, path, ReadOptions(), document).sentences


def _import_turns(folder: Path, request: ImportRequest, refusal: StudioError) -> FileResult:
    if is_project(folder) and len(request.paths) == 1:
        try:
            with Project(folder) as project:
                return give_speakers(project, request.paths[0], request.options)
        except StudioError as error:
            refusal = error
    return FileResult(request.paths[0].name, [str(refusal)], refusal)


def read_request(request: ImportRequest, progress: Progress = SILENT) -> tuple[list[Utterance], bool, list[str]]:
    """The utterances, whether their ids are their own, and notes for the person."""
    path = request.paths[0]
    if is_project(path):
        with Project(path) as theirs:
            return [row.utterance for row in theirs.all_rows()], True, []
    if len(request.paths) > 1:
        reading = combine_files(request.paths, request.options, progress)
    else:
        reading = read_file(path, request.options, progress)
    utterances = reading.utterances
    if _UNDECODED.search(path.name):
        utterances = [replace(utterance, document=_decoded(utterance.document)) for utterance in utterances]
    return utterances, reading.has_ids, reading.notes


def _decoded(name: str) -> str:
    """Decode a file's name that is in another encoding than the system's, as from an archive made on Windows."""
    if not _UNDECODED.search(name):
        return name
    raw = name.encode(errors="surrogateescape")
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("cp932", errors="replace")


def list_files(paths: Sequence[Path], progress: Progress = SILENT) -> list[Path]:
    return [path for given in paths for path in files_in(given)]


def preview(request: ImportRequest, progress: Progress = SILENT) -> Preview:
    path = request.paths[0]
    if is_project(path):
        with Project(path) as theirs:
            return Preview([row.utterance for row in islice(theirs.all_rows(), _PREVIEWED)], "", "", [], {}, {})
    try:
        reading = read_file(path, request.options, limit=_PREVIEWED)
    except rttm.NoWords:
        return _preview_of_turns(Source(path, request.options))
    notes = [note for note in reading.notes if note not in reading.hints]
    offers = (reading.tiers, reading.columns, reading.choices, reading.other_formats, reading.has_long_utterances)
    return Preview(reading.utterances, reading.format.name, reading.encoding, notes, *offers, reading.hints)


def _preview_of_turns(source: Source) -> Preview:
    turns = ((name, turn) for name, own in rttm.read_turns(source).items() for turn in own)
    rows = [Utterance("", name, speaker=t.speaker, start=t.start, end=t.end) for name, t in islice(turns, _PREVIEWED)]
    note = Message("These turns have no words. They give speakers to the utterances of the document with that name.")
    return Preview(rows, rttm.FORMAT.name, source.encoding, [note], {}, {})


def files_in(path: Path) -> Iterator[Path]:
    """A folder's files, without hidden ones, locks, recordings or side files. A project or file stands for itself."""
    if is_project(path) or not path.is_dir():
        yield path
        return
    with file_errors(path, "read"):
        children = sorted(path.iterdir())
    annotated = {child.stem for child in children if child.suffix == ".ann"}
    for child in children:
        is_loop = child.is_symlink() and child.is_dir()
        is_hidden = child.name.startswith((".", "~$")) or child.name.lower() in _HIDDEN_ON_WINDOWS
        is_no_text = is_hidden or is_recording(child) or child.suffix.lower() in _NO_TRANSCRIPTS
        is_read_with_another = _SIDE_FILE.fullmatch(child.name) or (child.suffix == ".txt" and child.stem in annotated)
        if not (is_loop or is_no_text or (is_read_with_another and child.is_file() and len(children) > 1)):
            yield from files_in(child)
