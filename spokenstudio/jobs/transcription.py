"""Transcribing recordings into a project.

Each batch is stored with the recogniser's state in one background edit, so a kill at any moment doubles and drops
nothing, and the person's undo history never sees it.
"""

import os
import time
from collections.abc import Collection, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import psutil

from spokenstudio.audio.damage import missing_seconds
from spokenstudio.audio.decoding import probe
from spokenstudio.corpus.decision import Stamp
from spokenstudio.corpus.editing.merging import merge
from spokenstudio.corpus.path import heard_text
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.jsonl_parsing import parse_record
from spokenstudio.formats.jsonl_records import make_record
from spokenstudio.formats.source import ReadOptions
from spokenstudio.jobs.recognised_rows import add_recognised, is_machine_made, rows_between, span_of
from spokenstudio.jobs.transcription_answers import AlreadyTranscribing, Enqueued, Outcome
from spokenstudio.messages import Message
from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import ModelKind
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project import transcription_queue as queue
from spokenstudio.project.background_edit import BackgroundEdit
from spokenstudio.project.importing import default_annotator
from spokenstudio.project.labels import TERMS
from spokenstudio.project.project import Project
from spokenstudio.project.transcription_queue import NO_MODEL, Choices, Status, Transcription
from spokenstudio.recognition.aligning import aligned
from spokenstudio.recognition.options import RecognitionOptions
from spokenstudio.recognition.pauses import cut_at_pauses
from spokenstudio.recognition.recogniser import Recogniser

_PATIENCE_SECONDS = 3600  # A large import in the window is no reason to give up.
_OWNER = "transcription.owner"
_ROWS_AT_ONCE = 10  # In a transaction, so that an edit in the window hardly waits.
_BREATH_SECONDS = 0.01  # Between transactions, in which a waiting edit gets its turn.
_SAME_LINE = 0.8  # The least ratio of lengths between a line and an earlier version that is given its times.


class _Superseded(Exception):
    """The person has paused, changed or removed what was being transcribed."""


def enqueue(
    folder: Path,
    recordings: Sequence[Path],
    choices: Choices,
    document: int | None = None,
    again: bool = False,
    progress: Progress = SILENT,
) -> list[Enqueued]:
    """Add recordings to the queue of a project, which is made if need be. One that fails does not stop the rest."""
    results = []
    for recording in progress.each(recordings):
        try:
            probe(recording)
            with Project.create(folder) as project:
                results.append(Enqueued(recording, *queue.enqueue(project, recording, choices, document, again)))
        except StudioError as error:
            results.append(Enqueued(recording, None, False, error))
    return results


def work_through(
    folder: Path, documents: Collection[int] | None = None, progress: Progress = SILENT
) -> Iterator[Outcome | None]:
    """Transcribe what waits and has its model at hand. Yields None after each batch, and each recording's outcome."""
    failed: set[int] = set()

    def is_due(entry: Transcription) -> bool:
        if entry.status is not Status.WAITING or entry.document in failed:
            return False
        is_wanted = documents is None or entry.document in documents
        return is_wanted and (
            entry.choices.model == NO_MODEL or bool(store.find(entry.choices.model, ModelKind.WHISPER))
        )

    with Project(folder, _PATIENCE_SECONDS) as project, _as_only_transcriber(project):
        while entry := next(filter(is_due, queue.unfinished(project)), None):
            document = next(document for document in project.documents() if document.id == entry.document)
            run = _Run(project, entry, project.folder / (document.audio or ""))
            try:
                yield from run.steps(progress.part(0, 1, Message("Transcribing {0}", document.name)))
                yield Outcome(document.name, run.notes)
            except _Superseded:
                continue
            except StudioError as error:
                failed.add(entry.document)
                yield Outcome(document.name, [], error)


def recognise_again(
    folder: Path,
    name: str,
    document: int,
    start: float,
    end: float,
    channel: int | None,
    choices: Choices,
    progress: Progress = SILENT,
) -> tuple[int, int]:
    """Recognise a stretch as one step to undo. Returns how many utterances were added, and how many were spared."""
    with Project(folder) as project:
        audio = next((known.audio for known in project.documents() if known.id == document), None)
        if not audio:
            raise StudioError("this document has no recording")
        rows = rows_between(project, document, start, end, channel)
        # Whole utterances, or the half that lies outside the stretch would be lost.
        edges = [edge for row in rows if is_machine_made(row.utterance) for edge in span_of(row.utterance)]
        start, end = min([start, *edges]), max([end, *edges])
        recogniser = _recogniser_for(project, choices)
        recognised = recogniser.recognise_stretch(project.folder / audio, start, end, channel, progress)
        ids = {row.id for row in rows}
        with project.edit(name) as edit:
            added = add_recognised(project, edit, document, recognised, lambda row: row.id in ids)
    _recogniser.cache_clear()  # This worker lives on, and a model is large.
    return added, sum(not is_machine_made(row.utterance) for row in rows)


class _Run:
    """One recording's transcription, from where it had got to."""

    def __init__(self, project: Project, entry: Transcription, recording: Path) -> None:
        self.notes: list[str] = []
        self._project, self._entry, self._recording = project, entry, recording

    def steps(self, progress: Progress) -> Iterator[None]:
        progress(self._entry.fraction)
        yield from self._cut(progress) if self._entry.choices.model == NO_MODEL else self._recognise(progress)
        if self._entry.is_alignment:
            yield from self._align()
        elif count := len(self._project.order(self._entry.document)):
            self.notes.append(Message("Utterances: {0:,}.", count))
        else:
            self.notes.append("No speech was found.")
        if missing := missing_seconds(self._recording):
            self.notes.append(Message("{0:,.1f} s of sound are missing or damaged; was it copied whole?", missing))
        with self._advancing(status=Status.DONE, resume=None):
            pass

    def _cut(self, progress: Progress) -> Iterator[None]:
        utterances = cut_at_pauses(self._recording, progress)
        for first in range(self._entry.batches * _ROWS_AT_ONCE, len(utterances), _ROWS_AT_ONCE):
            with self._advancing() as edit:
                self._add(edit, utterances[first : first + _ROWS_AT_ONCE])
        yield

    def _recognise(self, progress: Progress) -> Iterator[None]:
        recogniser = _recogniser_for(self._project, self._entry.choices)
        duration = probe(self._recording).duration or 1
        with closing(recogniser.transcribe(self._recording, self._entry.resume, progress)) as batches:
            for utterances, state in batches:
                with self._advancing(resume=state, fraction=max(state["reached"]) / duration) as edit:
                    if self._entry.is_alignment:
                        queue.keep_heard(edit, self._entry, list(map(make_record, utterances)))
                    else:
                        self._add(edit, utterances)
                yield
                recogniser.options = _options(self._project, self._entry.choices)  # The term list may have grown.

    def _add(self, edit: BackgroundEdit, utterances: Sequence[Utterance]) -> None:
        entry = self._entry
        add_recognised(self._project, edit, entry.document, utterances, lambda row: row.id <= entry.last_earlier_id)

    def _align(self) -> Iterator[None]:
        project = self._project
        heard = [parse_record(record, 0, ReadOptions()) for record in queue.heard_so_far(project, self._entry)]
        rows = list(project.document_rows(self._entry.document))
        lines = aligned([row.utterance for row in rows], heard)
        found = [(row.id, line) for row, line in zip(rows, lines, strict=True) if line.network]
        for first in range(0, len(found), _ROWS_AT_ONCE):
            chunk = dict(found[first : first + _ROWS_AT_ONCE])
            with self._advancing() as edit:
                for row in project.rows(list(chunk)):  # Read again, since the person works on.
                    edit.amend_utterance(
                        row, partial(_with_recognition, chunk[row.id], Stamp(default_annotator(), edit.time))
                    )
        yield
        self.notes.append(Message("{0:,} of {1:,} utterances were found in the recording.", len(found), len(rows)))

    @contextmanager
    def _advancing(self, **changes: Any) -> Iterator[BackgroundEdit]:
        """A background edit that also stores how far the work has got."""
        project, entry = self._project, self._entry
        with project.background_edit() as edit:
            is_there = any(document.id == entry.document for document in project.documents())
            if not is_there or queue.transcription_of(project, entry.document) != entry:
                raise _Superseded
            yield edit
            self._entry = entry._replace(batches=entry.batches + 1, **changes)
            queue.store(edit, self._entry)
        time.sleep(_BREATH_SECONDS)


def _with_recognition(line: Utterance, stamp: Stamp, present: Utterance) -> Utterance:
    """`present` with the times and network of its aligned `line`, unless it has been split or joined since."""
    shorter, longer = sorted((len(line.text), len(present.text)))
    if present.network or shorter < _SAME_LINE * longer:
        return present
    heard = replace(line, text=heard_text(line), original=None, decisions=(), tokens=None, note=None)
    return merge(present, heard, stamp).utterance


@contextmanager
def _as_only_transcriber(project: Project) -> Iterator[None]:
    """Claim the project's queue. Two transcribers would spoil nothing, but each would waste half its work."""
    with project.background_edit() as edit:
        if (owner := project.setting(_OWNER)) and owner[0] != os.getpid() and owner == _identity(owner[0]):
            raise AlreadyTranscribing("is being transcribed by another window or command", project.folder)
        edit.put_setting(_OWNER, _identity(os.getpid()))
    try:
        yield
    finally:
        with project.background_edit() as edit:
            edit.remove_settings(_OWNER)


def _identity(pid: int) -> list[int] | None:
    """A living process's id with its starting time, since ids are used again."""
    try:
        process = psutil.Process(pid)
        return None if process.status() == psutil.STATUS_ZOMBIE else [pid, round(process.create_time())]
    except psutil.Error:
        return None


def _options(project: Project, choices: Choices) -> RecognitionOptions:
    return RecognitionOptions(*choices, terms=tuple(project.setting(TERMS, {})))


def _recogniser_for(project: Project, choices: Choices) -> Recogniser:
    recogniser = _recogniser(store.require(choices.model, ModelKind.WHISPER))
    recogniser.options = _options(project, choices)
    return recogniser


@lru_cache(maxsize=1)
def _recogniser(model: store.StoredModel) -> Recogniser:
    return Recogniser(model, RecognitionOptions())
