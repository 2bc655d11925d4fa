"""Adapting a language model to each topic segment of a project."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from spokenstudio.atomic import make_folder
from spokenstudio.corpus.decision import NO
from spokenstudio.errors import StudioError
from spokenstudio.jobs.settings import settings_of
from spokenstudio.jobs.snapshot import passages_of, runs_to_learn_from
from spokenstudio.jobs.training import train
from spokenstudio.learning.task import OptionValue
from spokenstudio.lm.adaptation import Adaptation, fitted_weight
from spokenstudio.lm.base import version_of
from spokenstudio.lm.collection import load_collection
from spokenstudio.lm.curves import curve
from spokenstudio.lm.exporting import export_segments
from spokenstudio.lm.model import written_base
from spokenstudio.lm.results import (
    AT_RANDOM,
    BY_SEGMENT,
    BY_TURN,
    Article,
    Curves,
    Exported,
    Retrieval,
    Retrieved,
    Unticked,
)
from spokenstudio.lm.segments import Segment, key_words, segments_of
from spokenstudio.lm.task import ADAPTED_WEIGHT, TASK, THRESHOLD
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.project import Project
from spokenstudio.topics.task import TASK as TOPIC_TASK

_OWN_SPEECH = "the project's own speech is the base, and each segment is measured against the other segments."


class _Prepared(NamedTuple):
    adaptation: Adaptation
    segments: list[Segment]
    first_rows: list[int]
    notes: list[str]


def retrieve(
    folder: Path, collection: Path, threshold: float = THRESHOLD, suggested: bool = False, progress: Progress = SILENT
) -> Retrieval:
    """Each segment's articles and new words. `suggested` adds the topic model's starts to the decided ones."""
    _check(threshold, None)
    adaptation, segments, first_rows, notes = _prepare(folder, collection, suggested, {}, progress)
    ids, titles = adaptation.collection.ids, adaptation.collection.titles
    found = []
    for number, (segment, row, words) in enumerate(zip(segments, first_rows, key_words(segments), strict=True)):
        chosen = adaptation.retrieved(number, threshold)
        articles = [Article(ids[at], titles[at], float(adaptation.cosines[number, at])) for at in chosen]
        document = segment.utterances[0].document
        found.append(Retrieved(row, document, segment.name, words, articles, adaptation.new_words(chosen)))
    return Retrieval(found, notes)


def adaptation_curves(
    folder: Path,
    collection: Path,
    weight: float | None = ADAPTED_WEIGHT,
    suggested: bool = False,
    kinds: Sequence[str] = (BY_SEGMENT, BY_TURN, AT_RANDOM),
    progress: Progress = SILENT,
) -> Curves:
    """Measure the curves. A `weight` of None is fitted at each point. That by turn takes by far the longest."""
    _check(THRESHOLD, weight)
    prepared = _prepare(folder, collection, suggested, {}, progress.part(0, 0.3))
    measuring = progress.part(0.3, 1, "Measuring")
    points = {
        kind: curve(prepared.adaptation, kind, weight, progress=measuring.nth(at, len(kinds)))
        for at, kind in enumerate(kinds)
    }
    return Curves(points, prepared.notes)


def export_adapted(
    folder: Path,
    out_folder: Path,
    collection: Path,
    threshold: float = THRESHOLD,
    unticked: Mapping[int, Unticked] | None = None,
    weight: float | None = ADAPTED_WEIGHT,
    suggested: bool = False,
    options: Mapping[str, OptionValue] | None = None,
    progress: Progress = SILENT,
) -> Exported:
    """Write an adapted model for each segment.

    `unticked` is by each segment's first row; a `weight` of None is fitted; `options` override the project's.
    """
    _check(threshold, weight)
    adaptation, segments, first_rows, notes = _prepare(
        folder, collection, suggested, options or {}, progress.part(0, 0.4)
    )
    choices = [
        adaptation.choice(number, threshold, (unticked or {}).get(row, Unticked()))
        for number, row in enumerate(first_rows)
    ]
    if weight is None:
        streams = (adaptation.stream_of(segment.utterances) for segment in segments)
        weight = fitted_weight([adaptation.trial(at, stream, choices[at]) for at, stream in enumerate(streams)])
        notes.append(Message("The fitted weight of the articles is {0:.2f}.", weight))
    make_folder(out_folder)
    exported = export_segments(adaptation, segments, choices, weight, out_folder, progress.part(0.4, 1, "Writing"))
    return exported._replace(notes=[*notes, *exported.notes])


def _prepare(
    folder: Path, collection: Path, suggested: bool, options: Mapping[str, OptionValue], progress: Progress
) -> _Prepared:
    version = version_of(collection)
    with Project(folder) as project:
        topics = train(project, TOPIC_TASK, progress=progress.part(0, 0.2))[0] if suggested else None
        with project.snapshot():
            settings = settings_of(project, TASK, given=options)
            runs = runs_to_learn_from(project, TASK, [document.id for document in project.documents()])
    if not runs:
        raise StudioError("there is no speech to adapt to: import a transcript")
    passages = passages_of(runs)
    proposals = topics.suggest(passages) if topics else []
    segments = segments_of(passages, {at for at, own in enumerate(proposals) if any(s.value != NO for s in own)})
    base = None
    notes: list[str] = []
    if not settings.options["base"]:
        notes.append(Message("No written base was given, so {0}", _OWN_SPEECH))
    elif version_of(Path(settings.options["base"])) == version:
        notes.append(Message("The collection can add nothing to a base made of itself, so {0}", _OWN_SPEECH))
    else:
        base = written_base(settings, progress.part(0.2, 0.5, "Reading the base"))
    articles = load_collection(collection, progress.part(0.5, 1))
    speech = [segment.utterances for segment in segments]
    adaptation = Adaptation(speech, articles, base, settings.options["order"])
    row_ids = [row.id for run in runs for row in run]
    return _Prepared(adaptation, segments, [row_ids[segment.first] for segment in segments], notes)


def _check(threshold: float, weight: float | None) -> None:
    if not 0 <= threshold <= 1:
        raise StudioError(Message("the threshold is a cosine, from 0 to 1, not {0}", threshold))
    if weight is not None and not 0 < weight < 1:
        raise StudioError(Message("the articles' weight must lie between 0 and 1, not {0}", weight))
