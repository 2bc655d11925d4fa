"""A task's earlier models, with a way back to one of them."""

from datetime import datetime

from PySide6.QtWidgets import QWidget

from spokenstudio.gui.dialogs.setting_names import method_title
from spokenstudio.gui.language import tr
from spokenstudio.gui.session import Session
from spokenstudio.gui.tables import Table
from spokenstudio.gui.widgets import button, column, row
from spokenstudio.project.model_history import ModelHistory, ModelRecord
from spokenstudio.tasks import TASKS


class HistoryPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._task_name = session, next(iter(TASKS))
        self._records: list[ModelRecord] = []
        header = (tr("Model"), tr("Time"), tr("Method"), tr("Decisions"), tr("F on held-out"), "")
        self.table = Table(tr("History"), header, 5, tr("No model has been trained in full yet."))
        self._back = button(tr("Go back to this model"), self.go_back)
        self._resume = button(tr("Learn again"), lambda: self._pin(None))
        self.setLayout(column(self.table, row(self._back, self._resume)))
        self.table.row_chosen.connect(lambda: self._back.setEnabled(True))
        session.changed.connect(lambda change: self._fill() if "settings" in change.tables else None)

    def show_task(self, name: str) -> None:
        self._task_name = name
        self._fill()

    def showEvent(self, event: object) -> None:
        self._fill()

    def go_back(self) -> None:
        if (at := self.table.currentIndex().row()) >= 0:
            self._pin(self._records[at].number)

    def _pin(self, number: int | None) -> None:
        name = tr("Go back to this model") if number else tr("Learn again")
        self._session.edit(name, lambda edit: edit.put_setting(TASKS[self._task_name].pinned_setting, number))

    def _fill(self) -> None:
        self._records = ModelHistory(self._session.folder, self._task_name).records()
        pinned = self._session.project.setting(TASKS[self._task_name].pinned_setting)
        rows = []
        for record in self._records:
            time = datetime.fromisoformat(record.time).astimezone().strftime("%Y-%m-%d %H:%M")
            remark = tr("in use") if record.number == pinned else ""
            rows.append((record.number, time, method_title(record.method), record.decisions, record.held_out_f, remark))
        self.table.show_rows(rows)
        self._back.setEnabled(False)
        self._resume.setEnabled(bool(pinned))
