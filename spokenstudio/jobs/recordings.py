"""Edits to the transcripts of recordings that may touch many utterances or files. Each is one step to undo."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from spokenstudio.corpus.decision import Origin, Stamp
from spokenstudio.corpus.editing.replacement import Occurrence, Substitution, with_replacements
from spokenstudio.jobs.snapshot import in_batches
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.audio_files import moved_with, stored_name
from spokenstudio.project.edit import Edit
from spokenstudio.project.project import Project
from spokenstudio.project.rows import Row
from spokenstudio.topics.left_out import left_out, toggled
from spokenstudio.topics.task import TASK as TOPIC_TASK


def rename_speaker(
    folder: Path, name: str, old: str, new: str, document: int | None, progress: Progress = SILENT
) -> int:
    """Rename a speaker in one document or in all. Returns the number of utterances."""
    query = "SELECT id FROM utterances WHERE coalesce(json_extract(body, '$.speaker'), '') = ?"
    with Project(folder) as project, project.edit(name) as edit:
        ids = project.database.column(query + ("" if document is None else f" AND document = {document:d}"), old)
        for row in _rows(project, ids, progress):
            edit.change_utterance(row, replace(row.utterance, speaker=new))
        _keep_left_out(project, edit, old, new, is_gone=document is None)
    return len(ids)


def find_occurrences(
    folder: Path, substitution: Substitution, document: int | None, limit: int, progress: Progress = SILENT
) -> tuple[list[Occurrence], int]:
    """The first `limit` occurrences that `replace_all` would change, and the number of all."""
    with Project(folder) as project, project.snapshot():
        found = (
            Occurrence(row.id, row.utterance.text, replacement)
            for row in _rows(project, _matching(project, substitution, document), progress)
            for replacement in substitution.find(row.utterance.text, row.words)
        )
        first = list(islice(found, limit))
        return first, len(first) + sum(1 for _ in found)


def replace_all(
    folder: Path,
    name: str,
    substitution: Substitution,
    document: int | None,
    skipped: Sequence[Occurrence],
    annotator: str,
    progress: Progress = SILENT,
) -> int:
    """Replace and count the occurrences. An utterance that has changed since one in it was skipped stays."""
    count = 0
    kept = {(one.row, one.replacement) for one in skipped}
    seen = {one.row: one.text for one in skipped}
    with Project(folder) as project, project.edit(name) as edit:
        stamp = Stamp(annotator, edit.time, Origin.TYPED)
        for row in _rows(project, _matching(project, substitution, document), progress):
            text = row.utterance.text
            if seen.get(row.id, text) == text:
                own = [one for one in substitution.find(text, row.words) if (row.id, one) not in kept]
                edit.change_utterance(row, with_replacements(row.utterance, own, stamp))
                count += len(own)
    return count


def relocate(folder: Path, name: str, document: int, path: Path, progress: Progress = SILENT) -> int:
    """Give a document the recording at `path`, and others theirs if they moved with it. Returns how many others."""
    from spokenstudio.audio.decoding import probe

    probe(path)
    with Project(folder) as project, project.edit(name) as edit:
        documents = project.documents()
        own = [one for one in documents if one.id == document]
        others = moved_with(path, [one for one in documents if one.id != document], project.folder)
        for one, found in (others | dict.fromkeys(own, path)).items():
            edit.put_document(one._replace(audio=stored_name(found, project.folder)))
    return len(others)


def _keep_left_out(project: Project, edit: Edit, old: str, new: str, is_gone: bool) -> None:
    """Rename the speaker in the topic settings too, if segmentation leaves them out."""
    settings = project.setting(TOPIC_TASK.name, {})
    names = settings.get("options", {}).get("leave-out", "")
    if left_out(names, [old]):
        names = toggled(names, old) if is_gone else names
        settings["options"]["leave-out"] = names if left_out(names, [new]) else toggled(names, new)
        edit.put_setting(TOPIC_TASK.name, settings)


def _matching(project: Project, substitution: Substitution, document: int | None) -> list[int]:
    if not substitution.sought:
        return []
    search = substitution.pattern.search
    within = None if document is None else set(project.order(document))
    return [id_ for id_, text in project.texts() if (within is None or id_ in within) and text and search(text)]


def _rows(project: Project, ids: Sequence[int], progress: Progress) -> Iterator[Row]:
    return chain.from_iterable(in_batches(project, ids, progress))
