"""The field of the model settings in which a project's encoder is chosen."""

from PySide6.QtWidgets import QComboBox, QWidget

from spokenstudio.gui.language import tr
from spokenstudio.gui.pretrained.downloads import Downloads
from spokenstudio.gui.pretrained.models_dialog import ModelsDialog
from spokenstudio.gui.widgets import button, choice, row, set_choices
from spokenstudio.pretrained.catalogue import OFF, RECOMMENDED_ENCODER, ModelKind, is_off, short_name, size_text
from spokenstudio.pretrained.listing import ListedModel, listed_models


class EncoderChoice(QWidget):
    def __init__(self, parent: QWidget, current: str | None) -> None:
        super().__init__(parent)
        self.initial = OFF if current is None or is_off(current) else current
        self.box = choice(tr("Pretrained encoder"), ())
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        layout = row(self.box, button(tr("Others…"), lambda: ModelsDialog(parent).open(), "flat"))
        layout.setStretch(0, 1)
        self.setLayout(layout)
        Downloads.of(parent).changed.connect(self._fill)
        self._fill()

    def value(self) -> str:
        return self.box.currentData() or self.initial

    def _fill(self) -> None:
        titles = {model.name: _title(model) for model in listed_models() if model.kind is ModelKind.ENCODER}
        titles = {OFF: tr("None")} | titles
        titles.setdefault(self.initial, self.initial)
        set_choices(self.box, ((title, name) for name, title in titles.items()), self.value())


def _title(model: ListedModel) -> str:
    title = short_name(model.name)
    if model.name == RECOMMENDED_ENCODER:
        title = tr("{use} (recommended)").format(use=title)
    return title if model.is_ready else f"{title}  ·  {tr('{size} to download').format(size=size_text(model.size))}"
