"""Choosing how recordings are transcribed."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QCheckBox, QFormLayout, QRadioButton, QWidget

from spokenstudio.gui import preferences
from spokenstudio.gui.dialogs.messages import Dialog, ask_folder, ask_text
from spokenstudio.gui.language import tr
from spokenstudio.gui.widgets import choice, column, holder, label
from spokenstudio.pretrained.catalogue import DEFAULT_WHISPER, ModelKind, size_text
from spokenstudio.pretrained.listing import ListedModel, listed_models
from spokenstudio.project.transcription_queue import NO_MODEL, Choices

_PREFERENCE = "transcription"
_BY_NAME, _BY_FOLDER = 1, 2  # Entries of the list of models that ask for one.


class TranscribeDialog(Dialog):
    """Asks how to transcribe. `chosen` gets the choices, and whether the offered `transcript` is to be timed."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        about: str,
        chosen: Callable[[Choices, bool], object],
        may_cut: bool = True,
        transcript: str = "",
        is_transcript_likely: bool = False,
    ) -> None:
        super().__init__(parent, title)
        last = Choices(*preferences.get(_PREFERENCE, list[Any]([DEFAULT_WHISPER])))
        self.recognise = QRadioButton(tr("Recognise the speech. Whisper runs on this computer, and nothing is sent."))
        self.cut = QRadioButton(tr("Only cut it at its pauses, so that I can type it. No model is needed."))
        models = [(_model_title(model), model.name) for model in listed_models() if model.kind is ModelKind.WHISPER]
        models += [] if last.model in (name for _, name in models) else [(last.model, last.model)]
        others = [(tr("Another from Hugging Face…"), _BY_NAME), (tr("A folder on this computer…"), _BY_FOLDER)]
        self.model = choice(tr("Model"), [*models, *others], last.model)
        languages = [(tr("Detect"), ""), (tr("Japanese"), "ja"), (tr("English"), "en")]
        self.language = choice(tr("Language"), languages, last.language)
        self.verbatim = QCheckBox(tr("Verbatim: keep fillers such as えー and um"))
        self.verbatim.setChecked(last.verbatim)
        self.align = QCheckBox(
            tr("“{name}” is its transcript: give that times and alternatives").format(name=transcript)
        )
        self.align.setChecked(bool(transcript) and is_transcript_likely)
        form = QFormLayout()
        form.setContentsMargins(24 if may_cut else 0, 0, 0, 6)
        form.addRow(tr("Model"), self.model)
        form.addRow(tr("Language"), self.language)
        form.addRow("", self.verbatim)
        form.addRow("", self.align)
        form.setRowVisible(self.align, bool(transcript))
        settings = holder(form)
        body = column(label(about, "muted", wraps=True), self.recognise, settings, self.cut, spacing=10)
        self.lay_out(body, tr("Start"))
        for option in (self.recognise, self.cut):
            option.setVisible(may_cut)
        self.recognise.setChecked(True)
        self.recognise.toggled.connect(settings.setEnabled)
        self.setMinimumWidth(580)
        self._model_before = self.model.currentIndex()
        self.model.activated.connect(self._follow_model)
        self.accepted.connect(lambda: chosen(self._choices(), self.recognise.isChecked() and self.align.isChecked()))
        self.confirm_button.setFocus()

    def _choices(self) -> Choices:
        choices = Choices(self.model.currentData(), self.language.currentData(), self.verbatim.isChecked())
        preferences.put(_PREFERENCE, choices)
        return choices if self.recognise.isChecked() else Choices(NO_MODEL)

    def _follow_model(self) -> None:
        wanted = self.model.currentData()
        if isinstance(wanted, str):
            self._model_before = self.model.currentIndex()
            return
        self.model.setCurrentIndex(self._model_before)
        if wanted == _BY_FOLDER:
            ask_folder(self, tr("Model"), self._add_model)
        else:
            ask_text(self, tr("Model"), "", self._add_model, tr("The name of a Whisper model, as owner/model."))

    def _add_model(self, given: str | Path) -> None:
        if name := str(given).strip():
            self.model.insertItem(0, name, name)
            self.model.setCurrentIndex(0)
            self._model_before = 0


def _model_title(model: ListedModel) -> str:
    merits = {"tiny": tr("fastest, many errors"), "base": tr("fast"), "small": tr("recommended")}
    state = tr("ready") if model.is_ready else tr("{size} to download").format(size=size_text(model.size))
    name = f"Whisper {model.alias}" if model.alias else model.name
    return "  ·  ".join(filter(None, (name, merits.get(model.alias), state)))
