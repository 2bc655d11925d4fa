"""Choosing what to export, and in which format."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QCheckBox, QFormLayout, QWidget

from spokenstudio.formats.format import Format
from spokenstudio.formats.registry import WRITERS
from spokenstudio.formats.speech.corpus import AUDIO_FOLDER, KALDI_DATA
from spokenstudio.formats.writing import ExportReport
from spokenstudio.gui import preferences
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.messages import Dialog, ask_save, tell
from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.widgets import choice, label
from spokenstudio.jobs.handles import exporting
from spokenstudio.learning.task import Task
from spokenstudio.workers.job import Job

_RATES = (8_000, 16_000, 22_050, 44_100, 48_000)


class _Target(NamedTuple):
    name: str
    title: str
    description: str
    ending: str  # Of the name that is proposed for the file or folder.
    has_sound: bool = False


class ExportDialog(Dialog):
    def __init__(self, parent: QWidget, cursor: Cursor, task: Task) -> None:
        super().__init__(parent, tr("Export"))
        self._owner, self._session, self._task = parent, cursor.session, task
        # The usual ones first, and the rest where they can be found by name.
        others = sorted(map(_file_target, WRITERS[2:]), key=lambda target: target.title.lower())
        self._targets = [*map(_file_target, WRITERS[:2]), *_speech_targets(), *others]
        titles = ((target.title, target.name) for target in self._targets)
        self.format = choice(tr("Format"), titles, preferences.get("export format", "jsonl"))
        self.scope = choice(tr("What"), ((tr("The whole project"), None), (tr("This document"), cursor.document)))
        self.rate = choice(tr("Sample rate"), [(tr("As recorded"), None), *((f"{r / 1000:g} kHz", r) for r in _RATES)])
        self.confirmed = QCheckBox(tr("Only utterances whose words are all confirmed"))
        self.suggestions = QCheckBox(tr("Add the model's suggestions for this view"))
        self._holds = label("", "muted", wraps=True)
        self._holds.setMinimumHeight(42)
        self._form = QFormLayout()
        for title, field in (
            (tr("Format"), self.format),
            ("", self._holds),
            (tr("What"), self.scope),
            ("", self.confirmed),
            (tr("Sample rate"), self.rate),
            ("", self.suggestions),
        ):
            self._form.addRow(title, field)
        self.lay_out(self._form, tr("Export…"))
        self.setMinimumWidth(540)
        self.format.currentIndexChanged.connect(self._describe)
        self.accepted.connect(self._choose_file)
        self._describe()

    def _describe(self) -> None:
        target = self._targets[self.format.currentIndex()]
        self._holds.setText(target.description)
        self._form.setRowVisible(self.rate, target.has_sound)
        self._form.setRowVisible(self.suggestions, not target.has_sound)

    def _choose_file(self) -> None:
        target, document = self._targets[self.format.currentIndex()], self.scope.currentData()
        preferences.put("export format", target.name)
        session, owner, confirmed = self._session, self._owner, self.confirmed.isChecked()
        suggest = [self._task.name] if self.suggestions.isChecked() and not target.has_sound else []
        rate = self.rate.currentData() if target.has_sound else None

        def report(path: Path, result: ExportReport) -> None:
            text = f"{path.name}: {' '.join(map(tr_message, result.sentences()))}"
            tell(owner, text) if result.left_out else session.noticed.emit(text)

        def export(path: Path) -> None:
            what = (session.folder, path, target.name, suggest, document)
            job = Job(exporting.export_project, *what, only_confirmed=confirmed, rate=rate)
            session.foreground.run(tr("Export"), job, done=partial(report, path))

        name = session.folder.name if document is None else session.documents[document].name
        if target.has_sound:  # After a dot, the file dialog would see an extension to insist on.
            ask_save(owner, tr("Name the corpus's new folder"), name.replace(".", "_") + target.ending, export)
        else:
            ask_save(owner, tr("Export"), name + target.ending, export)


def _file_target(format_: Format) -> _Target:
    things = tr(", ").join(map(tr, (*["text"] * format_.has_text, *format_.holds)))
    holds = tr("Holds: {things}.").format(things=things)
    description = tr("Holds everything, also what is unknown.") if format_.is_lossless else holds
    return _Target(format_.name, f"{tr(format_.title)}  {format_.extensions[0]}", description, format_.extensions[0])


def _speech_targets() -> list[_Target]:
    kaldi = tr("A folder with the recordings as WAV, segments, text and speakers, for Kaldi and Lhotse.")
    clips = tr("A folder with a WAV clip for each utterance and a metadata file, as Hugging Face's audio folders have.")
    return [
        _Target(KALDI_DATA, tr("Speech corpus: Kaldi data directory"), kaldi, "-kaldi", has_sound=True),
        _Target(AUDIO_FOLDER, tr("Speech corpus: clips with metadata"), clips, "-clips", has_sound=True),
    ]
