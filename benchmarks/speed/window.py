"""Works the real window and prints its timings as JSON. It uses the display if there is one."""

import json
import os
import sys
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

import psutil

from spokenstudio.cli.main import main

os.environ["SPOKENSTUDIO_HOME"] = sys.argv[1]
if sys.platform == "linux" and not os.environ.get("DISPLAY"):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from spokenstudio.gui.transcription.dialog import TranscribeDialog
from spokenstudio.gui.window import MainWindow

EDITS = int(os.environ.get("EDITS", 100))  # Fewer are enough to see that a benchmark runs.


def wait(condition: Callable[[], object]) -> None:
    while not condition():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def rest(seconds: float) -> None:
    until = time.perf_counter() + seconds
    wait(lambda: time.perf_counter() > until)


def percentile(seconds: list[float]) -> float:
    return 1000 * sorted(seconds)[int(0.95 * len(seconds))]


def longest_pause(beats: list[float]) -> float:
    return 1000 * max(after - before for before, after in pairwise(beats))


def editing(
    window: MainWindow, beats: list[float], project: str, document: str, task: str = "entities"
) -> dict[str, float]:
    started = time.perf_counter()
    window.open_project(Path(project))
    window.repaint()
    return {"open": time.perf_counter() - started} | edits(window, beats, document, task, started)


def edits(window: MainWindow, beats: list[float], document: str, task: str, started: float) -> dict[str, float]:
    """Makes a mark every 0.3 s or so, while the whole stack is retrained over and over."""
    space = window.workspace
    space.show_task(task)
    cursor, mode, view = space.text_cursor, space.mode, space.transcript
    cursor.open_document(next(d.id for d in space.session.documents.values() if d.name == document))
    wait(lambda: mode.assistant.is_fresh(cursor.row.id))
    first = time.perf_counter() - started
    wait(lambda: mode.assistant.record and (not mode.assistant.has_encoder or not mode.assistant.is_plain))
    frames = []
    for _ in range(200):
        started = time.perf_counter()
        view.scroll_by(60)
        view.viewport().repaint()
        frames.append(time.perf_counter() - started)
        rest(0.01)
    marks, latencies = mode.marking_actions()[:2], []
    quick, work, encoded = psutil.Process(mode.assistant.quick.pid), [], 0
    beats.clear()
    for number in range(EDITS):
        if not mode.assistant.is_training:
            mode.assistant.retrain()
        cursor.go(3 * number)
        cursor.step(1)
        rest(0.2)
        started, used = time.perf_counter(), sum(quick.cpu_times()[:2])
        marks[number % len(marks)].trigger()
        wait(lambda: mode.assistant.is_fresh(cursor.row.id) and (task != "topics" or not mode.assistant.quick.is_busy))
        view.viewport().repaint()
        latencies.append(time.perf_counter() - started)
        work.append(sum(quick.cpu_times()[:2]) - used)
        encoded += not mode.assistant.is_plain
    return {
        "frame": percentile(frames),
        "latency": percentile(latencies),
        "work": percentile(work),
        "first": first,
        "encoded": encoded / EDITS,
        "pause": longest_pause(beats),
    }


def transcribing(
    window: MainWindow, beats: list[float], project: str, document: str, recording: str, queue: str
) -> dict[str, float]:
    """The wait for a recording's first utterance, then the edits while a folder of recordings is transcribed."""

    def start(path: str) -> float:
        window.import_files([Path(path)])
        wait(lambda: any(dialog.isVisible() for dialog in window.findChildren(TranscribeDialog)))
        started = time.perf_counter()
        next(dialog for dialog in window.findChildren(TranscribeDialog) if dialog.isVisible()).accept()
        wait(lambda: not window.foreground.worker.is_busy)
        return started

    window.open_project(Path(project))
    space = window.workspace
    known = set(space.session.documents)
    started = start(recording)
    wait(lambda: space.text_cursor.document not in known and space.text_cursor.ids)
    space.transcript.viewport().repaint()
    figures = {"utterance": time.perf_counter() - started}
    start(queue)
    figures |= edits(window, beats, document, "entities", time.perf_counter())
    assert window.transcription.strip.waiting, "the transcription ended before the edits did"
    return figures


def switching(window: MainWindow, beats: list[float], project: str) -> dict[str, float]:
    """The longest pause when each view is first shown, a few seconds after the project has opened."""
    window.open_project(Path(project))
    rest(5)
    figures = {}
    tabs = window.workspace.tabs
    for at in sorted(set(range(tabs.count())) - {tabs.currentIndex()}):
        del beats[:-1]
        window.workspace.show_view(at)
        rest(3)
        figures[window.workspace.tabs.tabText(at)] = longest_pause(beats)
    return figures


def dragging(window: MainWindow, beats: list[float], project: str) -> dict[str, float]:
    window.open_project(Path(project))
    window.workspace.show_task("topics")
    mode, figures = window.workspace.mode, {}
    for method in mode.task.methods:
        mode.segments.set_method(method)
        wait(lambda method=method: mode.assistant.is_current and mode.segments.shown and mode.segments.method == method)
        rest(1)
        frames = []
        for step in range(60):
            started = time.perf_counter()
            mode.segments.set_threshold(0.02 + step * 0.015, is_final=False)
            mode.curves.plot.repaint()
            mode.view.viewport().repaint()
            frames.append(time.perf_counter() - started)
            rest(0.02)
        figures[method] = percentile(frames)
    return figures


def measure() -> None:
    window = next(widget for widget in QApplication.topLevelWidgets() if isinstance(widget, MainWindow))
    beats: list[float] = []
    pulse = QTimer(window, interval=2, timerType=Qt.TimerType.PreciseTimer)
    pulse.timeout.connect(lambda: beats.append(time.perf_counter()))
    pulse.start()
    wait(window.windowHandle().isExposed)
    window.repaint()
    figures = {"start": time.time() - float(os.environ["STARTED"])}
    window.resize(1280, 720)
    if sys.argv[2] != "start":
        probes = {"edit": editing, "drag": dragging, "switch": switching, "transcribe": transcribing}
        figures = probes[sys.argv[2]](window, beats, *sys.argv[3:])
    print(json.dumps(figures), flush=True)
    window.close()


application = QApplication([])
QTimer.singleShot(0, measure)
main([])
