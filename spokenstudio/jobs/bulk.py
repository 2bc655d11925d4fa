"""Many decisions at once, each batch of them one step to undo. Every job returns how many it made."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from spokenstudio.corpus.consensus import is_disputed
from spokenstudio.corpus.decision import ENTITIES, SPAN_LAYERS, TOPICS, WORDS, Decision, Origin, Stamp, Suggestion
from spokenstudio.corpus.editing import actions
from spokenstudio.errors import StudioError
from spokenstudio.formats.source import ReadOptions
from spokenstudio.jobs.snapshot import in_batches
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.labels import TERMS, add_missing_labels
from spokenstudio.project.project import Project
from spokenstudio.review.findings import Finding


def mark_all(
    folder: Path,
    name: str,
    places: Sequence[Finding],
    layer: str,
    value: str,
    annotator: str,
    progress: Progress = SILENT,
) -> int:
    """Mark each place, or put a boundary after it. A place whose text has changed since it was found is passed over."""
    count = 0
    with Project(folder) as project, project.edit(name) as edit:
        stamp = Stamp(annotator, edit.time, Origin.TYPED)
        for id_, own in groupby(progress.each(sorted(places, key=lambda place: place.row)), lambda place: place.row):
            if (row := project.row(id_)) is None:
                continue
            utterance = row.utterance
            for place in own:
                start, end = (
                    (0, 0) if layer == TOPICS else (place.start if layer in SPAN_LAYERS else place.end, place.end)
                )
                is_a_place = start < end if layer in SPAN_LAYERS else start > 0 or layer == TOPICS
                if utterance.text[place.start : place.end] == place.text and is_a_place:
                    before = utterance
                    utterance = actions.decide(utterance, Decision(layer, start, end, value, stamp=stamp))
                    count += utterance != before
            edit.change_utterance(row, utterance)
        if layer == ENTITIES and value and count:
            add_missing_labels(project, edit, [value])
    return count


def accept_all(
    folder: Path,
    name: str,
    task_name: str,
    layers: Sequence[str],
    least_confidence: float,
    document: int | None,
    annotator: str,
    progress: Progress = SILENT,
) -> int:
    """Accept the sure suggestions, but none that would settle a conflict or change words for the sake of an entity."""
    from spokenstudio.jobs.live import live_model

    live = live_model(folder, task_name)
    sure: dict[int, tuple[str, list[Suggestion]]] = {}
    with live.project.snapshot():
        ids = live.project.incomplete(live.task.layers) if document is None else live.project.order(document)
        for rows in in_batches(live.project, ids, progress.part(0, 0.8, "Predicting")):
            live.catch_up(rows)
            if live.model is None:
                raise StudioError(Message("there are no suggestions; {0}", live.reason))
            found = live.suggest(rows)
            for row in rows:
                own = [
                    s
                    for s in found[row.id]
                    if s.confidence >= least_confidence and s.layer in layers and (s.layer == WORDS or not s.correction)
                ]
                sure |= {row.id: (row.utterance.text, own)} if own else {}
    count = 0
    with Project(folder) as project, project.edit(name) as edit:
        stamp = Stamp(annotator, edit.time)
        for rows in in_batches(project, list(sure), progress.part(0.8, 1, "Storing")):
            for row in rows:
                text, own = sure[row.id]
                if text == row.utterance.text:
                    own = [
                        s
                        for s in actions.acceptable(row.utterance, own)
                        if not is_disputed(row.utterance, *s.layer_span)
                    ]
                    edit.change_utterance(row, actions.accept(row.utterance, own, stamp))
                    count += len(own)
    return count


def has_unlabelled_terms(path: Path, progress: Progress = SILENT) -> bool:
    """Whether a term list needs a default label."""
    from spokenstudio.formats.terms import read_terms

    return not all(read_terms(path).values())


def import_terms(
    folder: Path, name: str, path: Path, label: str, options: ReadOptions | None = None, progress: Progress = SILENT
) -> int:
    """Add a term list. `label` is for the terms that have none; one left without is a feature but no suggestion."""
    from spokenstudio.formats.terms import read_terms

    terms = {term: own or label for term, own in read_terms(path, options or ReadOptions()).items()}
    with Project(folder) as project, project.edit(name) as edit:
        edit.put_setting(TERMS, project.setting(TERMS, {}) | terms)
        add_missing_labels(project, edit, filter(None, terms.values()))
    return len(terms)
