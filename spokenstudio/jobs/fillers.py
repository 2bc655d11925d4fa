"""A project's filler statistics."""

from pathlib import Path

from spokenstudio.corpus.consensus import settle
from spokenstudio.fillers.results import CoveragePoint, SpeakerRate
from spokenstudio.fillers.statistics import coverage_curve, rates_by_speaker
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.project import Project


def statistics(folder: Path, progress: Progress = SILENT) -> tuple[list[SpeakerRate], list[CoveragePoint]]:
    with Project(folder) as project:
        utterances = [settle(row.utterance) for row in project.all_rows()]
    return rates_by_speaker(utterances), coverage_curve(utterances)
