"""Giving a project's timed utterances their speakers from an RTTM file."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from spokenstudio.corpus.folding import composed
from spokenstudio.corpus.turns import Turn, attribute
from spokenstudio.errors import StudioError
from spokenstudio.formats.accounting import notes_on
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.formats.transcripts import rttm
from spokenstudio.jobs.answers import FileResult
from spokenstudio.messages import Message
from spokenstudio.project.audio_files import file_name
from spokenstudio.project.project import Project
from spokenstudio.project.records import Document


def give_speakers(project: Project, path: Path, options: ReadOptions, document: int | None = None) -> FileResult:
    """Assign speakers as one step to undo. Present ones are replaced only in a `document` that is named."""
    source = Source(path, options)
    turns = rttm.read_turns(source)
    given = kept = missed = shared = 0
    with project.edit(Message("Import {0}", path.name)) as edit:
        pairs = _paired(project, turns, source, document)
        for record, recording in pairs.items():
            rows = list(project.document_rows(record.id))
            found = attribute([row.utterance for row in rows], turns[recording])
            missed += len(rows) - len(found)
            for index, (speaker, is_shared) in found.items():
                row = rows[index]
                if row.utterance.speaker not in ("", speaker) and document is None:
                    kept += 1
                    continue
                edit.change_utterance(row, replace(row.utterance, speaker=speaker))
                given += 1
                shared += is_shared
        if not given and not kept:
            raise source.error(Message("has no turn at the time of any utterance of {0}", [d.name for d in pairs]))
    counts = (
        Message("Kept the speaker that they had: {0:,}.", kept),
        Message("In no turn, or without times: {0:,}.", missed),
        Message("Running into another speaker's turn, and perhaps to be split: {0:,}.", shared),
    )
    sentences: list[str] = [Message("Utterances of {0} given a speaker: {1:,}.", [d.name for d in pairs][:5], given)]
    sentences += (count for count in counts if count.arguments[0])
    if document is None and (strangers := [name for name in turns if name not in pairs.values()]):
        sentences.append(Message("Recordings that are not in the project: {0}.", strangers[:5]))
    return FileResult(path.name, [*sentences, *notes_on(source)], None, next(iter(pairs)).id)


def _paired(
    project: Project, turns: Mapping[str, list[Turn]], source: Source, document: int | None
) -> dict[Document, str]:
    """Each document with its recording's name in the file. A file of one recording may call it anything."""
    documents = [record for record in project.documents() if document in (None, record.id)]
    recordings = {_key(name): name for name in turns}
    if len(turns) == 1:
        recordings.setdefault(_key(source.name), next(iter(turns)))
    pairs = {
        record: recordings[key]
        for record in documents
        for key in (_key(Path(file_name(record.audio or "")).stem), _key(record.name))
        if key in recordings
    }
    if not pairs and len(turns) == len(documents) == 1:
        return {documents[0]: next(iter(turns))}
    if not pairs:
        cause = Message(
            "names the recording '{0}', but no document has that name; name the file after the document", min(turns)
        )
        raise StudioError(cause, source.path)
    return pairs


def _key(name: str) -> str:
    """A name as RTTM would spell it, without spaces."""
    return "_".join(composed(name).split())
