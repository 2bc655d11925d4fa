"""The recordings that wait to be transcribed, and how far each has got. It is kept outside the undo history."""

from collections.abc import Sequence
from enum import StrEnum
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from spokenstudio.corpus.folding import composed
from spokenstudio.project.audio_files import stored_name
from spokenstudio.project.background_edit import BackgroundEdit
from spokenstudio.project.project import Project
from spokenstudio.project.records import Document

NO_MODEL = ""  # The recording is only cut at its pauses.

_ENTRIES = "transcription.entry."
_HEARD = "transcription.heard."


class Status(StrEnum):
    WAITING = "waiting"  # Or under way. It goes on by itself when the project is opened.
    PAUSED = "paused"
    DISMISSED = "dismissed"  # Out of sight, but it would still go on from where it stopped.
    DONE = "done"


class Choices(NamedTuple):
    model: str
    language: str = ""  # Empty to detect it.
    verbatim: bool = False


class Transcription(NamedTuple):
    document: int
    choices: Choices
    is_alignment: bool  # The document has its text, and gets times and networks once all is recognised.
    last_earlier_id: int  # Utterances with a higher id have come since it began.
    status: Status = Status.WAITING
    resume: Any = None  # The recogniser's own state.
    batches: int = 0
    fraction: float = 0.0


def transcription_of(project: Project, document: int) -> Transcription | None:
    stored = project.setting(f"{_ENTRIES}{document}")
    return None if stored is None else _restored(stored)


def unfinished(project: Project) -> list[Transcription]:
    """The transcriptions that are waiting or paused, in the order of their documents."""
    entries = map(_restored, project.settings_under(_ENTRIES).values())
    wanted = [entry for entry in entries if entry.status in (Status.WAITING, Status.PAUSED)]
    present = {document.id for document in project.documents() if document.audio} if wanted else set()
    return sorted((entry for entry in wanted if entry.document in present), key=lambda entry: entry.document)


def store(edit: BackgroundEdit, entry: Transcription) -> None:
    edit.put_setting(f"{_ENTRIES}{entry.document}", entry._asdict() | {"choices": entry.choices._asdict()})
    if entry.status is Status.DONE or not entry.batches:
        edit.remove_settings(f"{_HEARD}{entry.document}.")


def set_status(project: Project, status: Status) -> None:
    """Pause, resume or dismiss all that is unfinished."""
    with project.background_edit() as edit:
        for entry in unfinished(project):
            store(edit, entry._replace(status=status))


def keep_heard(edit: BackgroundEdit, entry: Transcription, records: Sequence[Any]) -> None:
    """Put a batch aside until an alignment needs it."""
    edit.put_setting(f"{_HEARD}{entry.document}.{entry.batches}", records)


def heard_so_far(project: Project, entry: Transcription) -> list[Any]:
    return [record for batch in project.settings_under(f"{_HEARD}{entry.document}.").values() for record in batch]


def document_for(project: Project, recording: Path) -> Document | None:
    """The document that has this recording, or else one of its name that lacks a recording."""
    documents, stored = project.documents(), composed(stored_name(recording, project.folder))
    owners = (document for document in documents if composed(document.audio or "") == stored)
    namesakes = (d for d in documents if not d.audio and composed(d.name) == document_name(recording))
    return next(owners, None) or next(namesakes, None)


def document_name(recording: Path) -> str:
    return composed(recording.stem.encode(errors="replace").decode())


def enqueue(
    project: Project, recording: Path, choices: Choices, document: int | None = None, again: bool = False
) -> tuple[int, bool]:
    """Queue a recording, for `document` or its own. Returns the document, and whether there is anything to do.

    One that is partly done goes on from there. One that is done is left alone unless it is wanted `again`.
    """
    with project.background_edit() as edit:
        document = _attached(project, edit, recording, document)
        earlier = transcription_of(project, document)
        total, empty, bare = _counts(project, document)
        is_recognised = earlier is not None and earlier.choices.model != NO_MODEL
        if choices.model == NO_MODEL and total:
            if earlier:
                store(edit, earlier._replace(status=Status.DISMISSED) if earlier.status != Status.DONE else earlier)
            return document, False
        if earlier and is_recognised and choices.model != NO_MODEL:
            if earlier.status is not Status.DONE:
                store(edit, earlier._replace(choices=choices, status=Status.WAITING))
                return document, True
            if total and not again:
                return document, False
        is_alignment = bool(bare) and not empty and (earlier is None or earlier.is_alignment)
        store(edit, Transcription(document, choices, is_alignment, project.last_utterance_id()))
    return document, True


def _attached(project: Project, edit: BackgroundEdit, recording: Path, document: int | None) -> int:
    audio, documents = stored_name(recording, project.folder), project.documents()
    known = next((d for d in documents if d.id == document), None) or document_for(project, recording)
    if known is None:
        name, taken = document_name(recording), {other.name for other in documents}
        names = (name if number == 1 else f"{name} ({number})" for number in count(1))
        return edit.put_document(Document(0, next(name for name in names if name not in taken), audio))
    if known.audio != audio:
        edit.attach_recording(known.id, audio)
    return known.id


def _counts(project: Project, document: int) -> tuple[int, int, int]:
    """How many utterances a document has, how many are timed but empty, and how many have text but no network."""
    query = """
        SELECT count(*), total(text = '' AND instr(body, '"start":')),
            total(text != '' AND NOT instr(body, '"network":'))
        FROM utterances WHERE document = ?
    """
    total, empty, bare = project.database.rows(query, document)[0]
    return total, int(empty), int(bare)


def _restored(stored: dict[str, Any]) -> Transcription:
    return Transcription(**stored)._replace(choices=Choices(**stored["choices"]), status=Status(stored["status"]))
