"""Exporting the segments and the plot as they are on screen."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from spokenstudio.atomic import replacing
from spokenstudio.errors import StudioError
from spokenstudio.formats.layouts.segments import CHAPTERS_FORMAT, OUTLINE_FORMAT, TABLE_FORMAT
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.dialogs.messages import ask_save
from spokenstudio.gui.language import tr
from spokenstudio.gui.topics.plot import TopicPlot
from spokenstudio.gui.topics.segments import Segments
from spokenstudio.jobs.handles import topics
from spokenstudio.workers.job import Job


class TopicExports(QObject):
    def __init__(self, mode: QObject, view: QWidget, segments: Segments, plot: TopicPlot) -> None:
        super().__init__(mode)
        self._view, self._segments, self._plot, self._session = view, segments, plot, segments.cursor.session
        targets: list[tuple[str, str, Callable[[Path], object]]] = [
            *(
                (f"{tr(format_.title)}…", format_.extensions[0], partial(self.write_segments, format_.name))
                for format_ in (TABLE_FORMAT, OUTLINE_FORMAT, CHAPTERS_FORMAT)
            ),
            (tr("The plot as PNG…"), ".png", self.write_plot),
            (tr("The plot as SVG…"), ".svg", self.write_plot),
        ]
        add = Commands(self, view, is_local=True).add
        self.actions = [
            add(Menu.FILE, title, partial(self._choose_file, extension, write)) for title, extension, write in targets
        ]

    def write_segments(self, format_name: str, path: Path) -> None:
        segments, session = self._segments, self._session
        if segments.cursor.document is None:
            return
        rows = [segments.cursor.ids[0], *map(segments.row_of, segments.starts[1:])]
        names = {id_: segments.title(number) for number, id_ in enumerate(rows)}
        session.foreground.run(
            tr("Export"),
            Job(topics.export_segments, session.folder, segments.cursor.document, names, path, format_name),
            done=lambda report: session.say_written(path, report.sentences() if report.left_out else ()),
        )

    def write_plot(self, path: Path) -> None:
        try:
            with replacing(path) as stream:
                stream.write(self._plot.picture(path.suffix.lower()))
        except StudioError as error:
            self._session.troubled.emit(error)
        else:
            self._session.say_written(path)

    def _choose_file(self, extension: str, chosen: Callable[[Path], object]) -> None:
        if (shown := self._segments.shown) is not None:
            ask_save(self._view, tr("Export"), self._session.documents[shown.document].name + extension, chosen)
