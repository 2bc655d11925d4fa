"""Building a project's language model, showing it, and adapting it to each topic segment."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from spokenstudio.atomic import check_destination, make_folder
from spokenstudio.corpus.decision import NO
from spokenstudio.errors import StudioError
from spokenstudio.jobs.snapshot import held_out_runs, passages_of, runs_to_learn_from, settings_of, training_runs
from spokenstudio.jobs.training import train
from spokenstudio.learning.model import utterances_of
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.learning.task import OptionValue
from spokenstudio.lm.adaptation import Adaptation, fitted_weight
from spokenstudio.lm.base import FileVersion, version_of
from spokenstudio.lm.collection import Collection, read_collection
from spokenstudio.lm.curves import curve
from spokenstudio.lm.exporting import export_nearest, export_segments
from spokenstudio.lm.model import LanguageModel, written_base
from spokenstudio.lm.report import build_report
from spokenstudio.lm.results import (
    AT_RANDOM,
    BY_SEGMENT,
    BY_TURN,
    Article,
    Curves,
    Exported,
    Report,
    Retrieval,
    Retrieved,
    Surprisal,
    Unticked,
)
from spokenstudio.lm.segments import Segment, key_words, segments_of
from spokenstudio.lm.task import ADAPTED_WEIGHT, TASK, THRESHOLD
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.model_history import MODELS_FOLDER
from spokenstudio.project.project import Project, project_folder
from spokenstudio.tasks import TASKS
from spokenstudio.topics.task import TASK as TOPIC_TASK

_BUILT = "language.model"  # On disk, so that it outlives a worker that is cancelled.
_OWN_SPEECH = "the project's own speech is the base, and each segment is measured against the other segments."

# The last of each, for as long as this worker lives.
_models: dict[FileVersion, LanguageModel] = {}
_collections: dict[FileVersion, Collection] = {}


class _Prepared(NamedTuple):
    adaptation: Adaptation
    segments: list[Segment]
    first_rows: list[int]
    notes: list[str]


def build(folder: Path, progress: Progress = SILENT) -> Report:
    """Compare the methods on held-out speech, and keep the model that the project's settings choose."""
    with Project(folder) as project, project.snapshot():
        settings = settings_of(project, TASK)
        passages = passages_of(training_runs(project, TASK))
        tests = utterances_of(passages_of(held_out_runs(project, TASK)))
    model, report = build_report(passages, tests, settings, progress.part(0, 0.95))
    progress.part(0.95, 1, "Saving")(0)
    path = _built_path(folder)
    make_folder(path.parent)
    write_model(model, path)
    _models.clear()
    _models[version_of(path)] = model
    return report


def surprisals(folder: Path, row_ids: Sequence[int], progress: Progress = SILENT) -> dict[int, list[Surprisal]]:
    """By row, for those that still exist."""
    with Project(folder) as project:
        rows = project.rows(row_ids)
    found = _built(folder).surprisals(passages_of([rows])[0])
    return {row.id: own for row, own in zip(rows, found, strict=True)}


def export_model(folder: Path, path: Path, progress: Progress = SILENT) -> Exported:
    write_model(_built(folder), path)
    return Exported([str(path)], [])


def export_arpa(folder: Path, path: Path, dictionary: Path | None = None, progress: Progress = SILENT) -> Exported:
    check_destination(path)
    check_destination(dictionary)
    return export_nearest(_built(folder), path, dictionary, progress)[1]


def retrieve(
    folder: Path, collection: Path, threshold: float = THRESHOLD, suggested: bool = False, progress: Progress = SILENT
) -> Retrieval:
    """`suggested` adds the topic model's starts to the decided ones."""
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
    """A `weight` of None is fitted at each point. The curve by turn takes by far the longest."""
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
    """`unticked` is by each segment's first row; a `weight` of None is fitted; `options` override the project's."""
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
        notes.append(f"The fitted weight of the articles is {weight:.2f}.")
    make_folder(out_folder)
    exported = export_segments(adaptation, segments, choices, weight, out_folder, progress.part(0.4, 1, "Writing"))
    return exported._replace(notes=[*notes, *exported.notes])


def _built_path(folder: Path) -> Path:
    return project_folder(folder) / MODELS_FOLDER / _BUILT


def _built(folder: Path) -> LanguageModel:
    path = _built_path(folder)
    if not path.is_file():
        raise StudioError("there is no language model yet: build one first")
    if (version := version_of(path)) not in _models:
        _models.clear()
        _models[version] = read_language_model(path)
    return _models[version]


def read_language_model(path: Path) -> LanguageModel:
    model = read_model(path, TASKS)
    if not isinstance(model, LanguageModel):
        raise StudioError(f"is a model for {model.task.name}, not a language model", path)
    return model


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
    base, notes = None, []
    if not settings.options["base"]:
        notes.append(f"No written base was given, so {_OWN_SPEECH}")
    elif version_of(Path(settings.options["base"])) == version:
        notes.append(f"The collection can add nothing to a base made of itself, so {_OWN_SPEECH}")
    else:
        base = written_base(settings, progress.part(0.2, 0.5, "Reading the base"))
    if version not in _collections:
        _collections.clear()
        _collections[version] = read_collection(collection, progress.part(0.5, 1))
    speech = [segment.utterances for segment in segments]
    adaptation = Adaptation(speech, _collections[version], base, settings.options["order"])
    row_ids = [row.id for run in runs for row in run]
    return _Prepared(adaptation, segments, [row_ids[segment.first] for segment in segments], notes)


def _check(threshold: float, weight: float | None) -> None:
    if not 0 <= threshold <= 1:
        raise StudioError(f"the threshold is a cosine, from 0 to 1, not {threshold}")
    if weight is not None and not 0 < weight < 1:
        raise StudioError(f"the articles' weight must lie between 0 and 1, not {weight}")
