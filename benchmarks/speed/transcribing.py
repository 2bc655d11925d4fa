"""How soon a dropped recording shows its first utterance, and what transcription costs the edits meanwhile."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import SHARED
from benchmarks.speed.projects import make_gsd_project, probe
from benchmarks.speed.running import studio


def rows(folder: Path) -> Iterator[list[object]]:
    """The clips of `speech/japanese` are the queue, which lasts longer than the edits do."""
    studio("models", "download", "small")
    make_gsd_project(folder, project := folder / "transcribing")
    twin = shutil.copytree(project, folder / "not-transcribing")  # The same marks made twice would change nothing.
    alone, _ = probe(folder, "edit", twin, "fresh")
    speech = SHARED / "data" / "speech"
    during, _ = probe(folder, "transcribe", project, "fresh", speech / "meeting.m4a", speech / "japanese")
    yield ["From Start to the first utterance on screen, whisper-small", f"{during['utterance']:.1f} s"]
    for title, key in (("edit to fresh suggestions, 95th percentile", "latency"), ("longest pause", "pause")):
        yield [f"… meanwhile, {title}", f"{during[key]:.0f} ms; {alone[key]:.0f} ms without transcription"]
