"""Choosing how files are read, with a look at the result before anything is stored."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFormLayout, QListWidget, QListWidgetItem, QWidget

from spokenstudio.corpus.decision import NO, Kind
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.registry import READERS
from spokenstudio.formats.source import ReadOptions
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.import_parts import PartsChooser, ReadingChooser
from spokenstudio.gui.dialogs.messages import Dialog, ask_files, ask_folder, tell
from spokenstudio.gui.focus import chain_tabs
from spokenstudio.gui.language import describe, tr, tr_message
from spokenstudio.gui.tables import Table
from spokenstudio.gui.widgets import TextField, button, choice, clock, column, holder, label, restyle, row, tooltip
from spokenstudio.jobs.answers import FileResult, Preview
from spokenstudio.jobs.handles import importing
from spokenstudio.jobs.importing import ImportRequest
from spokenstudio.workers.job import Job

_ENCODINGS = ("utf-8", "utf-16", "utf-16-le", "utf-16-be", "cp932", "euc_jp", "iso2022_jp", "cp1252")
_MOST_RESULTS_SHOWN = 7


class ImportDialog(Dialog):
    def __init__(
        self, parent: QWidget, cursor: Cursor, paths: Sequence[Path], then: Callable[[], object] | None = None
    ) -> None:
        """`then` is called once something has been imported."""
        super().__init__(parent, tr("Import"))
        self._owner, self._cursor, self._then = parent, cursor, then
        self._worker = cursor.session.worker("preview")
        self._options: dict[Path, ReadOptions] = {}
        self._previewed_notes: set[str] = set()
        self.files = QListWidget()
        self.files.setAccessibleName(tr("Files"))
        self.format = choice(tr("Format"), [(tr("Detect"), None), *((tr(f.title), f.name) for f in READERS)])
        self.encoding = choice(tr("Encoding"), [(tr("Detect"), None), *((name, name) for name in _ENCODINGS)])
        self.language = choice(tr("Language"), [(tr("Detect"), None), (tr("Japanese"), "ja"), (tr("English"), "en")])
        self.punctuation = QCheckBox(tr("Turn punctuation into sentence boundaries"))
        self.split = QCheckBox(tr("Split utterances at sentence ends"))
        self.combine = QCheckBox(tr("These are several recognisers' output for the same speech"))
        self.annotator = TextField(tr("As named in the file, or else you"))
        self.parts = PartsChooser()
        self.readings = ReadingChooser()
        self.preview = Table(
            tr("Preview"), (tr("Document"), tr("Time"), tr("Speaker"), tr("Text"), tr("Marks")), stretch=3
        )
        self.remarks = label("", "muted", wraps=True)
        form = QFormLayout()
        form.addRow(tr("Format"), self.format)
        form.addRow(tr("Encoding"), self.encoding)
        form.addRow(tr("Language"), self.language)
        form.addRow(tr("Annotator"), self.annotator)
        form.addRow("", row(self.split, self.punctuation, spacing=18))
        self._parts_title = label()
        form.addRow(self._parts_title, self.parts)
        form.addRow(tr("Read with"), self.readings)
        self._form = form
        more = row(
            button(tr("Add files…"), lambda: ask_files(self, tr("Import"), self.add)),
            button(tr("Add a folder…"), lambda: ask_folder(self, tr("Import"), lambda folder: self.add([folder]))),
        )
        left = holder(column(self.files, more))
        left.setFixedWidth(max(250, more.sizeHint().width()))
        self.lay_out(row(left, column(form, self.preview, self.remarks), spacing=14), tr("Import"), self.combine)
        self.resize(980, 580)
        self.files.currentRowChanged.connect(self._show_options)
        self.files.itemChanged.connect(self._count)
        for signal in (
            self.format.activated,
            self.encoding.activated,
            self.language.activated,
            self.punctuation.clicked,
            self.split.clicked,
            self.parts.changed,
            self.readings.changed,
        ):
            signal.connect(self._take_options)
        self.readings.format_chosen.connect(self._take_format)
        self._offer_parts(None)
        self.accepted.connect(self._import)
        self.finished.connect(self._worker.cancel)
        self._count()
        self.add(paths)

    def add(self, paths: Sequence[Path]) -> None:
        self._worker.run(Job(importing.list_files, list(paths)), done=self._list, failed=self._show_problem)

    def _list(self, paths: list[Path]) -> None:
        for path in paths:
            if path not in self._options:
                self._options[path] = ReadOptions()
                item = QListWidgetItem(path.name)
                item.setToolTip(tooltip(str(path)))
                item.setCheckState(Qt.CheckState.Checked)
                self.files.addItem(item)
        self._count()
        self.confirm_button.setFocus()
        if self.files.currentRow() < 0:
            self.files.setCurrentRow(0)

    def _ticked(self) -> list[Path]:
        return [
            path for at, path in enumerate(self._options) if self.files.item(at).checkState() == Qt.CheckState.Checked
        ]

    def _count(self) -> None:
        self.confirm_button.setEnabled(bool(self._ticked()))
        self.combine.setVisible(len(self._ticked()) > 1)

    def _show_options(self) -> None:
        options = list(self._options.values())[self.files.currentRow()]
        for widget, value in (
            (self.format, options.format),
            (self.encoding, options.encoding),
            (self.language, options.language),
        ):
            widget.setCurrentIndex(max(widget.findData(value), 0))
        self.punctuation.setChecked(options.punctuation_to_sentences)
        self.split.setChecked(options.split_sentences)
        self._offer_parts(None)
        self._ask_for_preview()

    def _take_options(self) -> None:
        """Apply the choices to all the files with the same extension, which is what a folder of them needs."""
        if self.files.currentRow() < 0:
            return
        current = list(self._options)[self.files.currentRow()]
        # What was merely detected in this file is no choice, and must not be forced on the others.
        parts = self.parts if self.sender() is self.parts else None
        read_as = self.readings.names() if self.sender() is self.readings else ()
        for path, options in self._options.items():
            if path.suffixes[-1:] == current.suffixes[-1:]:
                self._options[path] = replace(
                    options,
                    format=self.format.currentData(),
                    encoding=self.encoding.currentData(),
                    language=self.language.currentData(),
                    punctuation_to_sentences=self.punctuation.isChecked(),
                    split_sentences=self.split.isChecked(),
                    read_as=read_as or options.read_as,
                    tiers=(parts and parts.tiers()) or options.tiers,
                    columns=(parts and parts.columns()) or options.columns,
                )
        self._ask_for_preview()

    def _take_format(self, name: str) -> None:
        self.format.setCurrentIndex(self.format.findData(name))
        self.format.setFocus()  # The button that was pressed is about to go.
        self._take_options()

    def _ask_for_preview(self) -> None:
        path, options = list(self._options.items())[self.files.currentRow()]
        self._show_remark(tr("Reading…"))
        self._worker.run(
            Job(importing.preview, ImportRequest((path,), options)),
            done=self._show_preview,
            failed=self._show_problem,
            topic="preview",
        )

    def _show_preview(self, preview: Preview) -> None:
        self.preview.show_rows(
            [
                (u.document, "" if u.start is None else clock(u.start), u.speaker, u.text, _marks(u))
                for u in preview.utterances
            ]
        )
        detected = (
            next((tr(format_.title) for format_ in READERS if format_.name == preview.format), tr("a project")),
            preview.encoding,
            tr("Japanese") if preview.utterances and preview.utterances[0].language == "ja" else tr("English"),
        )
        for widget, found in zip((self.format, self.encoding, self.language), detected, strict=True):
            widget.setItemText(
                0, tr("Detect") if widget.currentIndex() or not found else tr("Detected: {what}").format(what=found)
            )
        self._offer_parts(preview)
        self._previewed_notes.update(preview.notes, preview.hints)
        offer = [tr("The utterances are very long; splitting them at sentence ends makes them easier to work on.")]
        self._show_remark("\n".join([*map(tr_message, preview.notes), *offer * preview.has_long_utterances]), "")

    def _offer_parts(self, preview: Preview | None) -> None:
        self.parts.offer(preview)
        self._parts_title.setText(
            tr("Tiers") if self.parts.tier_boxes else tr("Columns") * bool(self.parts.role_choices)
        )
        self.readings.offer(preview)
        self._form.setRowVisible(self.parts, bool(self._parts_title.text()))
        self._form.setRowVisible(self.readings, not self.readings.is_empty())
        chain_tabs(self.punctuation, self.parts, self.readings, self.preview)

    def _show_problem(self, error: Exception) -> None:
        self.preview.show_rows([])
        self._show_remark(describe(error), "error")

    def _show_remark(self, text: str, role: str = "muted") -> None:
        self.remarks.setText(text[:900])
        restyle(self.remarks, "role", role)

    def _import(self) -> None:
        paths, cursor, owner, then = self._ticked(), self._cursor, self._owner, self._then
        requests = [ImportRequest((path,), self._options[path]) for path in paths]
        if self.combine.isChecked() and len(paths) > 1:
            requests = [ImportRequest(tuple(paths), replace(requests[0].options, format=None))]

        def report(results: list[FileResult]) -> None:
            if document := next((result.first_document for result in results if result.first_document), None):
                cursor.open_document(document)
            results = sorted(results, key=lambda result: not result.is_failure)
            lines = list(map(_told, results))
            # A note that the preview has shown needs no dialog of its own.
            remarks = {sentence for result in results for sentence in result.sentences[1:]} - self._previewed_notes
            if results[0].is_failure or remarks:
                told = [
                    line for line, r in zip(lines, results, strict=True) if r.is_failure or remarks & set(r.sentences)
                ]
                if failures := sum(result.is_failure for result in results):
                    told.insert(0, tr("Not imported: {count} of {total}.").format(count=failures, total=len(results)))
                tell(owner, "\n\n".join(told[:_MOST_RESULTS_SHOWN]), "\n".join(lines) if len(lines) > 1 else "")
            elif len(results) == 1:
                cursor.session.noticed.emit(f"{results[0].name}: {tr_message(results[0].sentences[0])}")
            else:
                cursor.session.noticed.emit(tr("Imported {count} files.").format(count=len(results)))
            if then and not results[-1].is_failure:
                then()

        annotator = self.annotator.text().strip() or None
        job = Job(importing.import_files, cursor.session.folder, requests, annotator, cursor.session.annotator)
        cursor.session.foreground.run(tr("Import"), job, done=report)


def _told(result: FileResult) -> str:
    return describe(result.error) if result.error else f"{result.name}: {' '.join(map(tr_message, result.sentences))}"


def _marks(utterance: Utterance) -> str:
    count = sum(decision.kind is Kind.MARK and decision.value != NO for decision in utterance.decisions)
    parts = (str(count) if count else "", tr("network") if utterance.network else "")
    return " · ".join(filter(None, parts))
