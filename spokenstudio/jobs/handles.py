"""The job modules as the window names them: real to mypy and editors, but imported only by the worker.

So `Job(live.suggest, ...)` is checked and can be followed, while the window starts without loading a learner.
"""

from typing import TYPE_CHECKING

from spokenstudio.workers.job import ModuleHandle

if TYPE_CHECKING:
    from spokenstudio.jobs import adaptation as adaptation
    from spokenstudio.jobs import audio as audio
    from spokenstudio.jobs import bulk as bulk
    from spokenstudio.jobs import encoding as encoding
    from spokenstudio.jobs import exporting as exporting
    from spokenstudio.jobs import fallback as fallback
    from spokenstudio.jobs import fillers as fillers
    from spokenstudio.jobs import importing as importing
    from spokenstudio.jobs import language_model as language_model
    from spokenstudio.jobs import live as live
    from spokenstudio.jobs import pretrained as pretrained
    from spokenstudio.jobs import recording_lists as recording_lists
    from spokenstudio.jobs import recordings as recordings
    from spokenstudio.jobs import review as review
    from spokenstudio.jobs import samples as samples
    from spokenstudio.jobs import search as search
    from spokenstudio.jobs import similar as similar
    from spokenstudio.jobs import speech_corpus as speech_corpus
    from spokenstudio.jobs import topics as topics
    from spokenstudio.jobs import training as training
    from spokenstudio.jobs import transcription as transcription
    from spokenstudio.jobs import upkeep as upkeep
else:

    def __getattr__(name):
        if name.startswith("_"):
            raise AttributeError(name)
        return ModuleHandle(f"spokenstudio.jobs.{name}")
