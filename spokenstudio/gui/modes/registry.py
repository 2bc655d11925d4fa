"""The list of views. Each is imported when it is first shown, so that the window starts sooner."""

from pkgutil import resolve_name
from typing import NamedTuple

from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.transcript.view import TranscriptView

DEFAULT_VIEW = "entities"  # For a project that names none.
EVALUATION_KEY = "Ctrl+5"


class View(NamedTuple):
    name: str  # That of its task.
    title: str
    task_title: str
    mode: str  # "module:class" in this package.
    key: str  # Its own, so that a new view does not move the keys that people have learnt.

    def make(self, transcript: TranscriptView) -> Mode:
        return resolve_name(f"{__package__}.{self.mode}")(transcript)


def views() -> list[View]:
    return [
        View("corrections", tr("Transcript"), tr("Corrections"), "corrections:CorrectionMode", "Ctrl+6"),
        View("entities", tr("Entities"), tr("Entities"), "entities:EntityMode", "Ctrl+1"),
        View("boundaries", tr("Boundaries"), tr("Boundaries"), "boundaries:BoundaryMode", "Ctrl+2"),
        View("topics", tr("Topics"), tr("Topics"), "topics:TopicMode", "Ctrl+3"),
        View("fillers", tr("Language model"), tr("Fillers"), "language_model:LanguageModelMode", "Ctrl+4"),
    ]
