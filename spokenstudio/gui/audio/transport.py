"""What is played, how fast, and where the playhead is. The transcript follows the sound."""

import math

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication

from spokenstudio.audio.playback import Excerpt
from spokenstudio.corpus.timing import Timing
from spokenstudio.gui.audio.player import Player
from spokenstudio.gui.audio.recording import Recording, Seconds
from spokenstudio.gui.language import tr
from spokenstudio.gui.transcript.view import TranscriptView

SPEEDS = (0.5, 0.6, 0.75, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0)
JUMP_SECONDS = 2.0

_LEEWAY_SECONDS = 0.04  # Around selected words, whose edges are never exact.


class Transport(QObject):
    moved = Signal()  # The playhead.
    settings_changed = Signal()

    def __init__(self, recording: Recording, view: TranscriptView) -> None:
        super().__init__(recording)
        self.player = Player(self)
        self.position = 0.0
        self.speed = 1.0
        self.loops = False
        self._recording, self._view, self._cursor = recording, view, view.text_cursor
        self._range: Seconds = (0.0, math.inf)  # What a resumed playback finishes, and a loop repeats.
        self._is_leading = False  # The cursor is being moved by the sound, not by the person.
        self.player.moved.connect(self._follow_sound)
        self.player.playing_changed.connect(self._show_spoken_word)
        self.player.failed.connect(recording.session.noticed)
        self._cursor.moved.connect(self._follow_cursor)
        recording.replaced.connect(self._reset)
        recording.stretch_changed.connect(self._follow_stretch)

    def play_or_stop(self) -> None:
        if self.player.is_playing:
            self.player.stop()
        else:
            self.play_utterance()

    def play_utterance(self) -> None:
        """Play the selected stretch, or else the current utterance; without times, from the playhead on."""
        self.play(*(self._recording.stretch or self._recording.utterance_times() or (self._resting_time(), math.inf)))

    def play_words(self) -> None:
        start, end = self._recording.word_times() or (0, math.inf)
        self.play(start - _LEEWAY_SECONDS, end + _LEEWAY_SECONDS)

    def play_on(self) -> None:
        self.play(self._resting_time(), math.inf)

    def play(self, start: float, end: float) -> None:
        self._range = (max(start, 0.0), end)
        self._play_from(start)

    def pause_or_resume(self) -> None:
        if self.player.is_playing:
            self.player.stop()
        else:
            self._play_from(self._range[0] if self._is_at_the_end() else self.position)

    def jump(self, seconds: float) -> None:
        """Play from a little before or after the playhead."""
        if self.position + seconds >= self._range[1]:
            self._range = (self._range[0], math.inf)
        self._play_from(self.position + seconds)

    def seek(self, second: float) -> None:
        """Stop, and rest the playhead there."""
        self.player.stop()
        if not self._range[0] <= second < self._range[1]:
            self._range = (second, math.inf)
        self._put_playhead(second)

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self._apply_settings()

    def step_speed(self, direction: int) -> None:
        self.set_speed(SPEEDS[min(max(SPEEDS.index(self.speed) + direction, 0), len(SPEEDS) - 1)])

    def set_looping(self, loops: bool) -> None:
        self.loops = loops
        self._apply_settings()

    def _apply_settings(self) -> None:
        if self.player.is_playing:
            self._play_from(self.position)
        self.settings_changed.emit()

    def _is_at_the_end(self) -> bool:
        return self.position > min(self._range[1], self._recording.duration or math.inf) - 0.06

    def _resting_time(self) -> float:
        return 0.0 if 0 < self._recording.duration < self.position + 0.06 else self.position

    def _play_from(self, second: float) -> None:
        recording, (start, end) = self._recording, self._range
        if recording.path is None:
            recording.session.noticed.emit(tr("This document has no recording. Attach one from the File menu."))
        elif 0 < recording.duration <= second:
            self.player.stop()
            recording.session.noticed.emit(tr("The recording ends before that."))
        else:
            self._put_playhead(max(second, 0.0))
            loop_start = start if self.loops and math.isfinite(end) else None
            self.player.play(Excerpt(recording.path, self.position, end, self.speed, loop_start))

    def _put_playhead(self, second: float) -> None:
        self.position = second
        self.moved.emit()

    def _reset(self) -> None:
        self.player.stop()
        self._range = (0.0, math.inf)
        self._put_playhead(0.0)
        self._follow_cursor()

    def _follow_cursor(self) -> None:
        if self._is_leading or self._recording.path is None:
            return
        self._recording.select(None)
        if not self.player.is_playing and (words := self._recording.word_times()):
            self._range = self._recording.utterance_times() or words
            self._put_playhead(words[0])

    def _follow_stretch(self) -> None:
        if (stretch := self._recording.stretch) and not self.player.is_playing:
            self._range = stretch

    def _follow_sound(self, second: float) -> None:
        begun = self._recording.regions.last_begun(second)
        # Whatever the person is typing or choosing is meant for the utterance under the cursor.
        is_busy = self._view.editor.is_open or QApplication.activeModalWidget() or QApplication.activePopupWidget()
        if begun and begun.start > self.position and math.isinf(self._range[1]) and not is_busy:
            self._is_leading = True
            self._cursor.go_to_row(begun.id)
            self._is_leading = False
        self._put_playhead(second)
        self._show_spoken_word()

    def _show_spoken_word(self) -> None:
        spoken = None
        if self.player.is_playing and (row := self._cursor.row) and (timing := Timing(row.utterance)).is_known:
            is_within = timing.whole[0] <= self.position <= timing.whole[1]
            word = self._cursor.word_before(row, timing.offset(self.position) + 1) if is_within else None
            spoken = (row.id, word) if word else None
        if spoken != self._view.spoken:
            self._view.spoken = spoken
            self._view.viewport().update()
