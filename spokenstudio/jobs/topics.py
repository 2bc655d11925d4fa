"""What the Topics view shows and exports."""

from collections.abc import Mapping
from pathlib import Path

from spokenstudio.corpus.consensus import is_disputed
from spokenstudio.corpus.decision import TOPICS, UNSTAMPED, YES, Decision, Origin, Stamp, Suggestion
from spokenstudio.corpus.editing.actions import accept
from spokenstudio.corpus.editing.marking import complete
from spokenstudio.formats.writing import ExportReport, write_file
from spokenstudio.jobs.live import live_model
from spokenstudio.jobs.snapshot import passages_of
from spokenstudio.jobs.topic_answers import DocumentAnalysis
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.project import Project
from spokenstudio.topics.evaluation import Scores
from spokenstudio.topics.model import TopicModel
from spokenstudio.topics.task import TASK

_HOVER_CHARACTERS = 90


def analyse(folder: Path, document: int, progress: Progress = SILENT) -> DocumentAnalysis | None:
    live = live_model(folder, TASK.name)
    with live.project.snapshot():
        rows = list(live.project.document_rows(document))
        live.catch_up(rows)
    if not rows or not isinstance(live.model, TopicModel):
        return None
    (passage,) = passages_of([rows])
    analysis = live.model.analyse(passage)
    texts = [
        " ".join(u.text for u in passage[turn.first : turn.last + 1])[:_HOVER_CHARACTERS] for turn in analysis.turns
    ]
    names = {analysis.turn_of(at): m.name for at, u in enumerate(passage) for m in u.positives(TOPICS) if m.name}
    return DocumentAnalysis(document, [row.id for row in rows], analysis, texts, names, passage[-1].end)


def sweep(shown: DocumentAnalysis, method: str, progress: Progress = SILENT) -> list[tuple[float, Scores]]:
    return shown.analysis.sweep(method)


def complete_document(
    folder: Path,
    name: str,
    document: int,
    confidences: Mapping[int, float],
    annotator: str,
    progress: Progress = SILENT,
) -> None:
    """Accept the suggested starts, given by row, and decide that there are no others."""
    with Project(folder) as project, project.edit(name) as edit:
        stamp = Stamp(annotator, edit.time, Origin.TYPED)
        for row in progress.each(list(project.document_rows(document))):
            if is_disputed(row.utterance, TOPICS, 0, 0):
                continue
            shown = [Suggestion(TOPICS, 0, 0, YES, confidences[row.id])] if row.id in confidences else []
            edit.change_utterance(row, complete(accept(row.utterance, shown, stamp), [TOPICS], stamp))


def export_segments(
    folder: Path, document: int, names: Mapping[int, str], path: Path, format_name: str, progress: Progress = SILENT
) -> ExportReport:
    """Write the segments as they are on screen: `names` is by the row with which each begins."""
    with Project(folder) as project:
        rows = list(project.document_rows(document))
    utterances = []
    for row in rows:
        starts = [Decision(TOPICS, 0, 0, YES, name=names[row.id])] if row.id in names else []
        utterances.append(complete(row.utterance.with_decisions(starts), [TOPICS], UNSTAMPED))
    return write_file(utterances, path, format_name)
