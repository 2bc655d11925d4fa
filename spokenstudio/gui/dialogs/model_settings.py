"""A task's method and options. The form is made from what the task declares."""

from collections.abc import Callable

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QFormLayout, QWidget

from spokenstudio.gui.dialogs.messages import Dialog, ask_file
from spokenstudio.gui.dialogs.setting_names import choice_title, method_title, option_title
from spokenstudio.gui.language import tr
from spokenstudio.gui.session import Session
from spokenstudio.gui.task_settings import store_settings, stored_method, stored_option
from spokenstudio.gui.widgets import TextField, button, choice, column, holder, label, row
from spokenstudio.learning.task import Option, OptionValue, Task


class ModelSettingsDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session, task: Task) -> None:
        super().__init__(parent, tr("Model settings"))
        self.method = choice(
            tr("Method"), ((method_title(name), name) for name in task.methods), stored_method(session, task)
        )
        form = QFormLayout()
        form.addRow(tr("Method"), self.method)
        readers = {}
        for option in task.options:
            field, readers[option.name] = self._field(option, stored_option(session, task, option.name))
            title = option_title(option.name)
            field.setAccessibleName(title)
            described = holder(column(field, label(tr(option.help), "muted", wraps=True), spacing=1))
            form.addRow("" if isinstance(field, QCheckBox) else title, described)
        self.lay_out(form, tr("Apply"))
        self.setMinimumWidth(560)
        self.accepted.connect(
            lambda: store_settings(
                session, task, self.method.currentData(), **{name: read() for name, read in readers.items()}
            )
        )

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
