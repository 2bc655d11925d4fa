"""A task's method and options. The form is made from what the task declares."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QFormLayout, QWidget

from spokenstudio.gui.dialogs.messages import Dialog, ask_file
from spokenstudio.gui.dialogs.setting_names import choice_title, method_title, method_tooltip, option_title
from spokenstudio.gui.language import tr
from spokenstudio.gui.pretrained.encoder_choice import EncoderChoice
from spokenstudio.gui.pretrained.encoder_offer import EncoderOffer
from spokenstudio.gui.session import Session
from spokenstudio.gui.task_settings import store_settings, stored_method, stored_option
from spokenstudio.gui.widgets import TextField, button, choice, column, holder, label, row, tooltip
from spokenstudio.jobs.settings import task_takes_encoder
from spokenstudio.learning.task import Option, OptionValue, Task
from spokenstudio.pretrained.catalogue import ENCODER_SETTING


class ModelSettingsDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session, task: Task) -> None:
        super().__init__(parent, tr("Model settings"))
        self.method = choice(
            tr("Method"), ((method_title(name), name) for name in task.methods), stored_method(session, task)
        )
        for at, name in enumerate(task.methods):
            self.method.setItemData(at, tooltip(method_tooltip(name)), Qt.ItemDataRole.ToolTipRole)
        self.method.currentIndexChanged.connect(self._explain_method)
        self._explain_method()
        form = QFormLayout()
        form.addRow(tr("Method"), self.method)
        self.encoder: EncoderChoice | None = None
        if task_takes_encoder(task):
            self.encoder = EncoderChoice(self, session.project.setting(ENCODER_SETTING))
            help_ = tr("Makes suggestions better in every view, for some processor time. It runs on this computer.")
            form.addRow(option_title(ENCODER_SETTING), _described(self.encoder, help_))
        readers = {}
        for option in task.options:
            if option.name == ENCODER_SETTING:
                continue
            field, readers[option.name] = self._field(option, stored_option(session, task, option.name))
            title = option_title(option.name)
            field.setAccessibleName(title)
            form.addRow("" if isinstance(field, QCheckBox) else title, _described(field, tr(option.help)))
        self.lay_out(form, tr("Apply"))
        self.setMinimumWidth(680)
        offer = EncoderOffer.of(parent)

        def apply() -> None:
            method, options = self.method.currentData(), {name: read() for name, read in readers.items()}
            before = stored_method(session, task), {name: stored_option(session, task, name) for name in readers}
            if (method, options) != before:
                store_settings(session, task, method, **options)
            if self.encoder is not None and self.encoder.value() != self.encoder.initial:
                offer.choose(self.encoder.value())

        self.accepted.connect(apply)

    def _explain_method(self) -> None:
        self.method.setToolTip(self.method.currentData(Qt.ItemDataRole.ToolTipRole))

    def _field(self, option: Option, value: OptionValue) -> tuple[QWidget, Callable[[], OptionValue]]:
        if isinstance(value, bool):
            box = QCheckBox(option_title(option.name))
            box.setChecked(value)
            return box, box.isChecked
        if option.choices:
            choices = choice(option_title(option.name), ((choice_title(name), name) for name in option.choices), value)
            return choices, choices.currentData
        if not isinstance(value, str):
            number = QDoubleSpinBox(decimals=0 if isinstance(option.default, int) else 3)
            number.setRange(*(option.bounds or (-1e9, 1e9)))
            number.setSingleStep(1 if isinstance(option.default, int) else 0.05)
            number.setValue(value)
            return number, lambda: type(option.default)(number.value())
        text = TextField("", value)
        if not option.is_path:
            return text, text.text
        browse = button(
            tr("Choose…"), lambda: ask_file(self, option_title(option.name), lambda path: text.setText(str(path)))
        )
        return holder(row(text, browse)), text.text


def _described(field: QWidget, help_: str) -> QWidget:
    return holder(column(field, label(help_, "muted", wraps=True), spacing=1))
