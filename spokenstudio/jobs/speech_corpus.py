"""Exporting a project's utterances with their sound, for training or testing a recogniser."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from spokenstudio.audio.decoding import probe
from spokenstudio.corpus.editing.correction import is_confirmed
from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.speech.audio_folder import write_audio_folder
from spokenstudio.formats.speech.corpus import KALDI_DATA, Segment, Track
from spokenstudio.formats.speech.folder import replacing_folder
from spokenstudio.formats.speech.kaldi_data import write_kaldi_data
from spokenstudio.formats.writing import ExportReport
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.audio_files import recordings_of
from spokenstudio.project.project import Project
from spokenstudio.project.rows import Row

_SHORTEST_SECONDS = 0.01


def export_speech_corpus(
    folder: Path,
    path: Path,
    layout: str,
    document: int | None = None,
    only_confirmed: bool = False,
    rate: int | None = None,
    progress: Progress = SILENT,
) -> ExportReport:
    """Write the folder `path` in one of `formats.speech.corpus.LAYOUTS`, at `rate` or at each recording's own."""
    with Project(folder) as project, project.snapshot():
        recordings = recordings_of(project.documents(), project.folder)
        selection = _Selection(only_confirmed)
        rows = project.all_rows() if document is None else project.document_rows(document)
        segments = [
            segment
            for name, own in groupby(rows, lambda row: row.utterance.document)
            for segment in selection.segments(own, recordings.get(name))
        ]
    if not segments:
        reasons = [Message("{0} ({1:,})", Message(reason), count) for reason, count in selection.left_out.items()]
        raise StudioError(Message("there is no utterance to write. Left out: {0}", reasons or ["0"]))
    if any(recording.resolve().is_relative_to(path.resolve()) for recording in recordings.values()):
        raise StudioError("holds one of the project's recordings; choose a new folder", path)
    with replacing_folder(path) as draft:
        writing = progress.part(0, 1, "Writing")
        if layout == KALDI_DATA:
            write_kaldi_data(segments, draft, path.resolve(), rate, writing)
        else:
            write_audio_folder(segments, draft, rate, writing)
    minutes = sum(segment.end - segment.start for segment in segments) / 60
    notes: list[str] = [Message("Minutes of speech: {0:,.1f}.", minutes)]
    if not rate and len(rates := sorted({probe(segment.track.path).rate for segment in segments})) > 1:
        notes.append(Message("The sample rates differ ({0} Hz); choose one if your tools need that.", rates))
    return ExportReport(len(segments), dict(selection.left_out), {}, notes)


class _Selection:
    """Picks the utterances that can be written, and counts the rest by reason."""

    def __init__(self, only_confirmed: bool) -> None:
        self.left_out: Counter[str] = Counter()
        self._only_confirmed = only_confirmed

    def segments(self, document: Iterable[Row], recording: Path | None) -> Iterator[Segment]:
        rows = list(document)
        sides = _sides_by_speaker(row.utterance for row in rows)
        for row in rows:
            utterance = row.utterance
            if recording is None:
                self.left_out["no recording"] += 1
            elif utterance.start is None or utterance.end is None:
                self.left_out["no times"] += 1
            elif not utterance.text.strip():
                self.left_out["no text"] += 1
            elif self._only_confirmed and not is_confirmed(utterance):
                self.left_out["not confirmed"] += 1
            else:
                info = probe(recording)
                start, end = max(utterance.start, 0), min(utterance.end, round(info.duration, 3))
                if end - start < _SHORTEST_SECONDS:
                    self.left_out["no sound between its times"] += 1
                    continue
                channel = sides.get(utterance.speaker) if utterance.channel is None else utterance.channel
                has_it = info.channels > 1 and channel in range(info.channels)
                track = Track(utterance.document, recording, channel if has_it else None)
                yield Segment(track, utterance.id, utterance.speaker, start, end, utterance.text, _tokenized(row))


def _sides_by_speaker(utterances: Iterable[Utterance]) -> dict[str, int]:
    """The channel of each speaker who keeps to one, for utterances that were added by hand."""
    pairs = {(u.speaker, u.channel) for u in utterances if u.speaker and u.channel is not None}
    counts = Counter(speaker for speaker, _ in pairs)
    return {speaker: channel for speaker, channel in pairs if counts[speaker] == 1}


def _tokenized(row: Row) -> str:
    text = row.utterance.text
    if language_of(row.utterance) == JAPANESE:
        text = " ".join(text[start:end] for start, end in row.words)
    return " ".join(text.split())
