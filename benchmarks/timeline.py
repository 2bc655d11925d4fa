"""The timeline on a long recording: `python -m benchmarks.timeline [--minutes 60]`. It uses a display if there is one.

Times of the window are processor times of its thread, so a busy machine changes them little.
"""

import argparse
import os
import sys
import tempfile
import time
import wave
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

if sys.platform == "linux" and not os.environ.get("DISPLAY"):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"

import miniaudio
import numpy as np
import psutil
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from benchmarks.harness import print_table
from spokenstudio.corpus.network import make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui.application import prepare
from spokenstudio.gui.window import MainWindow
from spokenstudio.project.edit import Edit
from spokenstudio.project.project import Project
from spokenstudio.project.records import Document

RATE = 16_000
PITCH_SECONDS = 1.5  # From one utterance to the next.
WORDS = ["well", "we", "could", "move", "the", "meeting"]


def add_utterance(edit: Edit, number: int) -> None:
    start = number * PITCH_SECONDS
    slots = (make_slot([(w, 0.9), ("uh", 0.1)], start + n / 5, start + (n + 1) / 5) for n, w in enumerate(WORDS))
    said = Utterance(" ".join(WORDS), id=str(number), speaker="ABC"[number % 3], network=tuple(slots))
    edit.add_utterance(1, number, replace(said, start=start, end=start + 1.2))


def make_project(folder: Path, minutes: int) -> int:
    """Bursts of noise with an utterance on each. Returns the number of utterances."""
    time_ = np.arange(60 * RATE) / RATE
    minute = np.random.default_rng(0).normal(0, 3000, len(time_)) * (time_ % PITCH_SECONDS < 1.2)
    count = round(minutes * 60 / PITCH_SECONDS)
    with Project.create(folder) as project, project.edit("Import") as edit:
        edit.put_document(Document(0, "talk", "talk.wav"))
        for number in range(count):
            add_utterance(edit, number)
    with wave.open(str(folder / "talk.wav"), "wb") as sound:
        sound.setparams((1, 2, RATE, 0, "NONE", ""))
        for _ in range(minutes):
            sound.writeframes(minute.astype(np.int16).tobytes())
    return count


def wait(condition: Callable[[], object]) -> None:
    while not condition():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def cost(step: Callable[[int], object]) -> str:
    """The median of a step and the painting that it causes."""
    seconds = []
    for number in range(30):
        started = time.thread_time()
        step(number)
        QApplication.processEvents()
        seconds.append(time.thread_time() - started)
    return f"{1000 * np.median(seconds):.1f} ms"


def measure(window: MainWindow, folder: Path, minutes: int) -> Iterator[tuple[str, str]]:
    count = make_project(folder, minutes)
    started = time.perf_counter()
    window.open_project(folder)
    space = window.workspace
    space.mode.assistant.set_active(False)
    audio, timeline, cursor = space.audio, space.audio.timeline, space.text_cursor
    worker = space.session.worker("audio")
    yield "Utterances", f"{count:,}"
    wait(lambda: audio.recording.outline.channels)
    yield "Opening to the first waveform", f"{time.perf_counter() - started:.1f} s"
    process, peak = psutil.Process(worker.pid), 0
    while peak == 0 or worker.is_busy:
        peak = max(peak, process.memory_info().rss)
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    yield "The whole outline: the worker's time and memory", f"{sum(process.cpu_times()[:2]):.1f} s, {peak >> 20} MB"
    wait(lambda: audio.recording.regions.by_id)
    yield "Moving to the next utterance", cost(cursor.go)
    yield "Scrolling the timeline, zoomed to words", cost(lambda n: timeline.show_seconds(n / 10, n / 10 + 3))
    yield "Redrawing the whole recording", cost(lambda n: timeline.show_seconds(n / 10, minutes * 60))
    timeline.show_seconds(0, 30)
    yield "Appending an utterance", cost(lambda n: space.session.edit("Add", lambda e: add_utterance(e, count + n)))
    audio.player.backends = [miniaudio.Backend.NULL]
    delays = []
    for start in np.linspace(1, minutes * 60 - 5, 7):
        started = time.perf_counter()
        audio.transport.play(start, start + 3)
        wait(lambda start=start: audio.transport.position > start)
        delays.append(time.perf_counter() - started)
    yield "Play to a moving playhead, on a silent device", f"{1000 * np.median(delays):.0f} ms"
    window.close_project()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.timeline")
    parser.add_argument("--minutes", type=int, default=60, help="of the long recording")
    lengths = (3, parser.parse_args().minutes)
    with tempfile.TemporaryDirectory() as home:
        os.environ["SPOKENSTUDIO_HOME"] = home
        application = QApplication([])
        prepare()
        main_window = MainWindow()
        main_window.resize(1280, 720)
        main_window.show()
        pulse = QTimer(main_window, interval=20)
        pulse.timeout.connect(lambda: None)
        pulse.start()
        short, long = (dict(measure(main_window, Path(home) / str(length), length)) for length in lengths)
        main_window.close()
    print_table(["What", *(f"{length} minutes" for length in lengths)], ([w, short[w], long[w]] for w in short))
