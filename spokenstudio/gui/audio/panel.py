"""The panel under the transcript for a document's recording, and the commands that hear and edit it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from spokenstudio.corpus.editing.times import SHORTEST_SECONDS
from spokenstudio.gui import preferences
from spokenstudio.gui.audio.controls import Controls
from spokenstudio.gui.audio.editing import NUDGE_SECONDS, TimeEditor
from spokenstudio.gui.audio.recording import Recording, Seconds
from spokenstudio.gui.audio.speakers import RenameSpeakerDialog, assign_from_rttm, choose_speaker
from spokenstudio.gui.audio.timeline import Timeline
from spokenstudio.gui.audio.transport import JUMP_SECONDS, Transport
from spokenstudio.gui.commands import Commands, Keys, Menu, key_of
from spokenstudio.gui.dialogs.messages import ask_file, recording_pattern
from spokenstudio.gui.language import tr
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import STRETCH, ElidedLabel, button, column, holder, row
from spokenstudio.jobs.handles import recordings
from spokenstudio.project.audio_files import file_name, stored_name
from spokenstudio.workers.job import Job


class AudioPanel(QWidget):
    def __init__(self, view: TranscriptView) -> None:
        super().__init__()
        self.setObjectName("audio")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self._view, self._cursor, self._session = view, view.text_cursor, view.text_cursor.session
        self.recording = Recording(self, self._cursor)
        self.transport = Transport(self.recording, view)
        self.player = self.transport.player
        self.timeline = Timeline(self.recording, self.transport)
        self.controls = Controls(self.timeline)
        self._times = TimeEditor(self.recording)
        self.problem = ElidedLabel("", "error")
        find = button(tr("Find the recording…"), self._find, "flat")
        self._trouble = holder(row(self.problem, find, STRETCH, margin=6))
        self.problem.setIndent(4)
        self.setLayout(column(self._trouble, self.controls, self.timeline, spacing=0))
        self._added = Commands(self, view, is_local=True, rank=1)
        self._add_playing_commands()
        self._add_editing_commands()
        self._add_viewing_commands()
        self._connect()
        self.hide()

    @property
    def path(self) -> Path | None:
        return self.recording.path

    @property
    def selected_stretch(self) -> Seconds | None:
        return self.recording.stretch

    def stretch(self) -> Seconds | None:
        """The stretch selected on the timeline, or else the current utterance's times."""
        return self.recording.stretch or self.recording.utterance_times()

    def add_action(self, title: str, run: Callable[[], object], keys: Keys = ()) -> QAction:
        """Add a command to the timeline's menu, the menu bar and the palette."""
        return self._added.add(Menu.RECORDING, title, run, keys)

    def hints(self) -> list[tuple[str, str]]:
        """The keys for the selected stretch, or else for an utterance that is still empty."""
        (add, take), (speaker, _, delete, split) = self._stretch_actions, self._region_actions
        if self._cursor.row is None:
            shown = [(add, tr("add an utterance"))]
        elif self.recording.stretch:
            shown = [(add, tr("add an utterance")), (take, tr("give it to this utterance"))]
        else:
            shown = [(speaker, tr("speaker")), (split, tr("split")), (delete, tr("delete"))]
        return [(key_of(action), what) for action, what in shown]

    def offer_timeline(self, has_room: bool) -> None:
        """Show the timeline if the person wants it and the view has room. They can still ask for it."""
        self._timeline_toggle.setChecked(has_room and preferences.get("timeline", True))
        self._show_parts()

    def attach(self, path: Path) -> None:
        if document := self._session.documents.get(self._cursor.document or 0):
            attached = document._replace(audio=stored_name(path, self._session.folder))
            self._session.edit(tr("Attach a recording"), lambda edit: edit.put_document(attached))
            if attached == document:
                self.recording.read_again()

    def _add_playing_commands(self) -> None:
        commands, transport = Commands(self, self._view, is_local=True), self.transport
        add = partial(commands.add, Menu.RECORDING)
        add(tr("Play the utterance, or stop"), transport.play_or_stop, "Space")
        add(tr("Play the selected words"), transport.play_words, "Shift+Space")
        add(tr("Play on from here"), transport.play_on, "Ctrl+Shift+Space")
        add(tr("Back two seconds"), partial(transport.jump, -JUMP_SECONDS), "F7")
        add(tr("Pause or resume"), transport.pause_or_resume, "F8")
        add(tr("Forward two seconds"), partial(transport.jump, JUMP_SECONDS), "F9")
        add(tr("Slower"), partial(transport.step_speed, -1), "Ctrl+[")
        add(tr("Faster"), partial(transport.step_speed, 1), "Ctrl+]")
        loop = commands.add_toggle(Menu.RECORDING, tr("Loop"), False, transport.set_looping, "Ctrl+Shift+L")
        transport.settings_changed.connect(lambda: loop.setChecked(transport.loops))

    def _add_editing_commands(self) -> None:
        cursor, times, view = self._cursor, self._times, self._view
        add = partial(Commands(self, view, is_local=True).add, Menu.RECORDING)
        add(tr("Start earlier"), partial(times.nudge, -NUDGE_SECONDS, 0), "Ctrl+Left")
        add(tr("Start later"), partial(times.nudge, NUDGE_SECONDS, 0), "Ctrl+Right")
        add(tr("End earlier"), partial(times.nudge, 0, -NUDGE_SECONDS), "Ctrl+Shift+Left")
        add(tr("End later"), partial(times.nudge, 0, NUDGE_SECONDS), "Ctrl+Shift+Right")
        add(tr("Select from the playhead"), partial(self._select_at_playhead, True), "Ctrl+Shift+B")
        add(tr("Select up to the playhead"), partial(self._select_at_playhead, False), "Ctrl+Shift+E")
        self._stretch_actions = [
            add(tr("Add an utterance"), self._add_utterance, ("Ctrl+Shift+A", "Ins")),
            add(tr("Give the utterance the selected stretch"), times.take_stretch, "Ctrl+Shift+G"),
        ]
        split = add(tr("Split at the playhead"), lambda: times.split(self.transport.position), "Ctrl+Shift+X")
        add = partial(Commands(self, view, is_local=True).add, Menu.EDIT)
        self.utterance_actions = [
            add(tr("Set the speaker…"), lambda: choose_speaker(view, cursor, view.speaker_colours), "Ctrl+Shift+S"),
            add(tr("Rename a speaker…"), lambda: RenameSpeakerDialog(view, cursor).open()),
            add(tr("Delete the utterance"), times.delete, "Ctrl+Del"),
        ]
        self._region_actions = [*self.utterance_actions, split]
        add = partial(Commands(self, view).add, Menu.FILE)
        self._file_actions = [
            add(tr("Attach a recording to this document…"), self._choose),
            add(tr("Assign speakers from an RTTM file…"), partial(assign_from_rttm, view, cursor)),
        ]

    def _add_viewing_commands(self) -> None:
        commands, timeline = Commands(self, self._view, is_local=True), self.timeline
        add = partial(commands.add, Menu.VIEW)
        add(tr("Zoom the timeline in"), partial(timeline.zoom, 2), "Ctrl+Shift+Up")
        add(tr("Zoom the timeline out"), partial(timeline.zoom, 0.5), "Ctrl+Shift+Down")
        self._timeline_toggle = commands.add_toggle(Menu.VIEW, tr("Show the timeline"), True, self._show_timeline)
        self._view_actions = [
            add(tr("Zoom to the utterance or the stretch"), timeline.show_selection, "Ctrl+Shift+End"),
            add(tr("Show the whole recording"), timeline.show_all, "Ctrl+Shift+Home"),
            self._timeline_toggle,
        ]

    def _connect(self) -> None:
        editor, transport = self._view.editor, self.transport
        self.recording.outlined.connect(self._show_parts)
        for signal in (self.recording.replaced, self.recording.regions_changed):
            signal.connect(lambda: self._view.set_speaker_colours(self.recording.regions.colours))
        self.player.file_failed.connect(self.recording.read_again)
        self.timeline.pressed.connect(lambda: (editor if editor.is_open else self._view).setFocus())
        self.timeline.retimed.connect(self._times.retime)
        self.timeline.double_clicked.connect(lambda: self._add_utterance() if self.recording.stretch else editor.open())
        self.timeline.menu_wanted.connect(self._show_menu)
        self.controls.menu_wanted.connect(self._show_menu)
        self._view.escaped.connect(lambda: self.recording.select(None))
        editor.listening_wanted.connect(lambda: self._if_playable(transport.play_utterance) if self.stretch() else None)
        editor.pause_wanted.connect(lambda: self._if_playable(transport.pause_or_resume))
        editor.rewind_wanted.connect(lambda: self._if_playable(partial(transport.jump, -JUMP_SECONDS)))

    def _can_play(self) -> bool:
        return self.path is not None and not self.recording.problem

    def _if_playable(self, play: Callable[[], None]) -> None:
        """Play if there is a recording; otherwise typing goes on without complaint."""
        if self._can_play():
            play()

    def _add_utterance(self) -> None:
        if self._times.add(self.transport.position):
            self._view.editor.open()

    def _select_at_playhead(self, is_start: bool) -> None:
        """Move one edge of the stretch to the playhead, and the other two seconds beyond if they would cross."""
        now = round(self.transport.position, 3)
        start, end = self.stretch() or (now, now)
        if is_start:
            start, end = now, end if end > now + SHORTEST_SECONDS else min(now + JUMP_SECONDS, self.recording.duration)
        else:
            start, end = start if start < now - SHORTEST_SECONDS else max(now - JUMP_SECONDS, 0), now
        self.recording.select((start, end) if start < end else None)

    def _show_timeline(self, is_shown: bool) -> None:
        preferences.put("timeline", is_shown)
        self._show_parts()
        self.controls.overview.update()

    def _show_parts(self) -> None:
        problem = self.recording.problem
        advice = tr("No utterances yet. To add one, drag over the waveform and double-click the stretch.")
        self._view.advice = advice if self._can_play() else ""
        self.problem.setText(problem)
        self._trouble.setVisible(bool(problem))
        self.controls.setVisible(not problem)
        self.timeline.setVisible(self._timeline_toggle.isChecked() and not problem)
        self.setVisible(self.path is not None)

    def _show_menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for actions in (
            self._stretch_actions[: 2 if self.recording.stretch and self._cursor.row else 1],
            [action for _, action in self._added.entries],
            self._region_actions if self._cursor.row and not self.recording.stretch else [],
            self._view_actions,
            self._file_actions,
        ):
            menu.addSeparator()
            menu.addActions(actions)
        menu.popup(at)

    def _choose(self) -> None:
        if self.recording.problem:
            self._find()
        else:
            ask_file(self, tr("Attach a recording"), self.attach, recording_pattern())

    def _find(self) -> None:
        session, document, title = self._session, self._cursor.document or 0, tr("Find the recording")

        def report(others: int) -> None:
            session.refresh()
            if self.recording.problem:  # It is back under its old name.
                self.recording.read_again()
            if others:
                session.noticed.emit(
                    tr("Other missing recordings found in that folder: {count:,}.").format(count=others)
                )

        def relocate(path: Path) -> None:
            session.foreground.run(title, Job(recordings.relocate, session.folder, title, document, path), done=report)

        ask_file(self, tr("Where is {name}?").format(name=file_name(str(self.path))), relocate, recording_pattern())
