"""The side panel of the Topics view: how many segments, by which method, and what the plot shows."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QSizePolicy, QWidget

from spokenstudio.gui.dialogs.setting_names import method_title, method_tooltip
from spokenstudio.gui.language import tr
from spokenstudio.gui.topics.names import METHOD_COLOURS, method_description
from spokenstudio.gui.topics.plot import TopicPlot
from spokenstudio.gui.topics.segments import Segments
from spokenstudio.gui.widgets import ElidedLabel, button, choice, column, label, row, swatch
from spokenstudio.topics.task import TASK

_SEGMENTS, _MINUTES, _TURNS = "segments", "minutes", "turns"


class SizeField(QWidget):
    """The wanted number or length of segments. Until the person gives one, it shows the present one."""

    entered = Signal()  # The person has finished typing a number.

    def __init__(self, segments: Segments) -> None:
        super().__init__()
        self._segments = segments
        self.number = QDoubleSpinBox()
        self.number.setKeyboardTracking(False)
        self.number.setAccessibleName(tr("Around"))
        units = ((tr("segments"), _SEGMENTS), (tr("minutes each"), _MINUTES), (tr("turns each"), _TURNS))
        self.unit = choice(tr("How many segments, or how long"), units)
        self.number.setFixedWidth(62)
        self.unit.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)  # Never widen the side panel.
        layout = row(label(tr("Around")), self.number, self.unit, spacing=4)
        layout.setStretchFactor(self.unit, 1)
        self.setLayout(layout)
        self.number.valueChanged.connect(self._store)
        self.number.lineEdit().returnPressed.connect(self.entered)
        self.unit.activated.connect(self._show_present_size)
        segments.settled.connect(self._refresh)
        self._refresh()

    def enter(self) -> None:
        self.number.setFocus()
        self.number.selectAll()

    def _store(self, value: float) -> None:
        unit = self.unit.currentData()
        self._segments.set_size(unit, value if unit == _MINUTES else round(value))

    def _refresh(self) -> None:
        shown = self._segments.shown
        is_timed = shown is not None and shown.analysis.is_timed
        self.setEnabled(shown is not None)
        self.unit.view().setRowHidden(self.unit.findData(_MINUTES), not is_timed)  # type: ignore[attr-defined]
        wanted = self._segments.wanted_size()
        if wanted is not None and (is_timed or wanted[0] != _MINUTES):
            self.unit.setCurrentIndex(self.unit.findData(wanted[0]))
            self._show(wanted[1])
            return
        if self.unit.currentData() == _MINUTES and not is_timed:
            self.unit.setCurrentIndex(0)
        self._show_present_size()

    def _show_present_size(self) -> None:
        if (shown := self._segments.shown) is None:
            return
        count, turns = len(self._segments.starts), shown.analysis.turns
        seconds = (shown.end or turns[-1].start or 0) - (turns[0].start or 0)
        sizes = {_SEGMENTS: count, _MINUTES: seconds / 60 / count, _TURNS: len(turns) / count}
        self._show(sizes[self.unit.currentData()])

    def _show(self, value: float) -> None:
        is_minutes = self.unit.currentData() == _MINUTES
        self.number.blockSignals(True)
        self.number.setDecimals(int(is_minutes))
        self.number.setRange(0.1 if is_minutes else 1, 999)
        self.number.setValue(value)
        self.number.blockSignals(False)


class CurveControls(QWidget):
    def __init__(self, segments: Segments, plot: TopicPlot) -> None:
        super().__init__()
        self._segments, self._plot = segments, plot
        titles = {method: method_title(method) for method in TASK.methods}
        self.size_field = SizeField(segments)
        self.method = choice(tr("Method"), ((title, method) for method, title in titles.items()), segments.method)
        self.overlays = {method: QCheckBox(title) for method, title in titles.items()}
        self.by_time = QCheckBox(tr("Over time instead of turns"))
        self.by_time.setChecked(True)
        self._meaning = label("", "muted", wraps=True)
        self._state = ElidedLabel(role="muted")
        for at, (method, box) in enumerate(self.overlays.items()):
            self.method.setItemData(at, method_tooltip(method), Qt.ItemDataRole.ToolTipRole)
            self.method.setItemIcon(at, swatch(METHOD_COLOURS[method]))
            box.setToolTip(method_tooltip(method))
            box.setIcon(swatch(METHOD_COLOURS[method]))
        self.reset = button(tr("Reset"), lambda: segments.set_size(None), "flat")
        self.reset.setToolTip(tr("Let the method choose the number of segments"))
        self.setLayout(
            column(
                label(tr("Segments"), "heading"),
                self.size_field,
                row(self._state, self.reset),
                label(tr("Method"), "heading"),
                self.method,
                self._meaning,
                label(tr("Overlay"), "muted"),
                *self.overlays.values(),
                self.by_time,
                spacing=3,
            )
        )
        self.method.activated.connect(lambda: segments.set_method(self.method.currentData()))
        for box in (*self.overlays.values(), self.by_time):
            box.toggled.connect(self._configure)
        segments.recut.connect(self._refresh)
        self._refresh()

    def _configure(self) -> None:
        self._plot.configure(self.by_time.isChecked(), [name for name, box in self.overlays.items() if box.isChecked()])

    def _refresh(self) -> None:
        segments = self._segments
        self.method.setCurrentIndex(self.method.findData(segments.method))
        self.method.setToolTip(method_tooltip(segments.method))
        self._meaning.setText(method_description(segments.method))
        for name, box in self.overlays.items():
            box.setVisible(name != segments.method)
        self.by_time.setVisible(segments.shown is not None and segments.shown.analysis.is_timed)
        said = tr("Threshold {threshold:.2f}; segments: {count}").format(
            threshold=segments.threshold, count=len(segments.starts)
        )
        self._state.setText(said if segments.shown else "")
