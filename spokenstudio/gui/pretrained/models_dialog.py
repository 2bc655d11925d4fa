"""The pretrained models on this computer: list, download and remove them, and clear the vector cache."""

from PySide6.QtWidgets import QProgressBar, QWidget

from spokenstudio.gui.dialogs.messages import Dialog, ask, ask_folder, ask_text
from spokenstudio.gui.language import tr
from spokenstudio.gui.pretrained.downloads import Downloads
from spokenstudio.gui.tables import Table
from spokenstudio.gui.widgets import STRETCH, ElidedLabel, button, column, label, restyle, row
from spokenstudio.jobs.handles import pretrained
from spokenstudio.pretrained.catalogue import DEFAULT_WHISPER, RECOMMENDED_ENCODER, ModelKind, short_name, size_text
from spokenstudio.pretrained.listing import ListedModel, listed_models
from spokenstudio.pretrained.store import store_folder
from spokenstudio.pretrained.vector_cache import VectorCache
from spokenstudio.workers.job import Job


class ModelsDialog(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Pretrained models"))
        self._downloads = downloads = Downloads.of(parent)
        self._models: list[ListedModel] = []
        self.table = Table(tr("Pretrained models"), (tr("Model"), tr("Used for"), tr("State")))
        self.table.setMinimumHeight(210)
        self.download_button = button(tr("Download…"), self._download)
        self.remove_button = button(tr("Remove…"), self._remove)
        self.clear_button = button(tr("Clear"), lambda: downloads.run(Job(pretrained.clear_vector_cache)))
        self.message = label("", "muted", wraps=True)
        self._bar = QProgressBar(maximum=1000, textVisible=False)
        self._bar.setFixedWidth(160)
        self._cancel = button(tr("Cancel"), downloads.cancel, "flat")
        self._cache = label("", "muted", wraps=True)
        others = (
            button(tr("Add by name…"), self._add_by_name, "flat"),
            button(tr("Add a folder…"), self._add_folder, "flat"),
        )
        progress, cache = row(self.message, self._bar, self._cancel), row(self._cache, self.clear_button)
        for line in (progress, cache):
            line.setStretch(0, 1)
        about = tr("These models run on this computer. Each is downloaded once, and only when you ask.")
        self.lay_out(
            column(
                label(about, "muted", wraps=True),
                self.table,
                row(self.download_button, self.remove_button, STRETCH, *others),
                progress,
                cache,
                ElidedLabel(tr("Kept in {path}").format(path=store_folder()), "muted"),
                spacing=8,
            )
        )
        self.setMinimumWidth(720)
        self.table.row_chosen.connect(self._enable)
        self.table.row_entered.connect(self._download)
        downloads.changed.connect(self._refresh)
        downloads.progressed.connect(self._show_progress)
        downloads.failed.connect(self._show_failure)
        self._refresh()

    def _chosen(self) -> ListedModel:
        return self._models[max(self.table.currentIndex().row(), 0)]

    def _refresh(self) -> None:
        at = max(self.table.currentIndex().row(), 0)
        self._models = listed_models()
        self.table.show_rows([(self._title(model), _use(model), self._state(model)) for model in self._models])
        self.table.selectRow(min(at, len(self._models) - 1))
        cache = VectorCache()
        text = tr("Vectors computed by encoders take {size} of at most {limit}. They are made again when needed.")
        self._cache.setText(text.format(size=size_text(cache.size()), limit=size_text(cache.limit)))
        self.clear_button.setEnabled(cache.size() > 0)
        for widget in (self._bar, self._cancel):
            widget.setVisible(self._downloads.is_busy)
        if not self._downloads.is_busy and self.message.property("role") != "error":
            self.message.clear()
        self._enable()

    def _title(self, model: ListedModel) -> str:
        has_twin = sum(other.name == model.name for other in self._models) > 1
        return (short_name(model.name) if model.alias else model.name) + has_twin * f" ({model.revision[:7]})"

    def _state(self, model: ListedModel) -> str:
        if self._downloads.is_fetching(model.name):
            return tr("Downloading…")
        state = tr("Ready, {size}") if model.is_ready else tr("{size} to download")
        return state.format(size=size_text(model.size))

    def _enable(self) -> None:
        model = self._chosen()
        self.download_button.setEnabled(not model.is_ready and not self._downloads.is_fetching(model.name))
        self.remove_button.setEnabled(model.is_ready)

    def _download(self) -> None:
        self._fetch(self._chosen().name)

    def _fetch(self, name: str) -> None:
        if name.strip():
            self._downloads.ensure(name.strip(), None, parent=self)

    def _add_by_name(self) -> None:
        help_ = tr("The name on huggingface.co of a Whisper model, or of an encoder like BERT or RoBERTa: owner/model.")
        ask_text(self, tr("Add a model"), "", self._fetch, help_)

    def _add_folder(self) -> None:
        ask_folder(self, tr("Add a model"), lambda folder: self._downloads.fetch(str(folder), None))

    def _remove(self) -> None:
        model = self._chosen()
        question = tr("Remove {name} from this computer? Your projects keep all their decisions.")
        job = Job(pretrained.remove_model, f"{model.name}@{model.revision}")
        ask(self, question.format(name=model.name), tr("Remove"), lambda: self._downloads.run(job))

    def _show_progress(self, fraction: float, text: str) -> None:
        self._bar.setValue(round(fraction * 1000))
        self.message.setText(text)
        restyle(self.message, "role", "muted")

    def _show_failure(self, text: str) -> None:
        self.message.setText(text)
        restyle(self.message, "role", "error")


def _use(model: ListedModel) -> str:
    use = tr("Transcribing") if model.kind is ModelKind.WHISPER else tr("Suggestions")
    return tr("{use} (recommended)").format(use=use) if model.name in (DEFAULT_WHISPER, RECOMMENDED_ENCODER) else use
