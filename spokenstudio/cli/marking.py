"""Commands that find places and mark many at once."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from spokenstudio.cli.arguments import AsJson, Limit, ProjectFolder, TaskName
from spokenstudio.cli.console import progress_bar, remark
from spokenstudio.cli.findings import print_findings
from spokenstudio.cli.preparing import layers_of, train_first
from spokenstudio.corpus.decision import CLAUSE, CLAUSE_TYPES, ENTITIES, FILLER_TYPES, FILLERS, YES
from spokenstudio.errors import StudioError
from spokenstudio.formats.source import ReadOptions
from spokenstudio.jobs import bulk, search
from spokenstudio.jobs.upkeep import back_up
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.project.importing import default_annotator
from spokenstudio.review.findings import Query
from spokenstudio.tasks import task_named

Annotator = Annotated[str | None, typer.Option(help="Whose decisions these are; by default your user name.")]
IsRegex = Annotated[bool, typer.Option("--regex", help="TEXT is a regular expression.")]


def search_(
    project: ProjectFolder,
    text: Annotated[str, typer.Argument(metavar="TEXT", help="Blind to width, kana type and case.")] = "",
    regex: IsRegex = False,
    task: TaskName = "entities",
    label: Annotated[str | None, typer.Option(help="An entity label, a boundary layer or a clause type.")] = None,
    speaker: Annotated[str, typer.Option(help="Part of a speaker's name.")] = "",
    state: Annotated[str, typer.Option(help="decided, suggested or unknown.")] = "",
    least: Annotated[float, typer.Option("--min-confidence", min=0, max=1)] = 0.0,
    most: Annotated[float, typer.Option("--max-confidence", min=0, max=1)] = 1.0,
    alternatives: Annotated[bool, typer.Option("--losing", help="Also search the networks' alternatives.")] = False,
    limit: Limit = 100,
    as_json: AsJson = False,
) -> None:
    """Find text, decisions or suggestions, each in its context."""
    if state not in ("", "decided", "suggested", "unknown"):
        raise StudioError(f"--state is decided, suggested or unknown, not '{state}'")
    layer, value = (None, None) if label is None else _mark_named(label, task)
    query = Query(text, regex, layer, value, speaker, state, least, most, alternatives)
    with progress_bar("Searching") as progress:
        if query.needs_model:
            with suppress(NothingToLearn):
                train_first(project, task, progress)
        found = search.search(project, task, query, limit)
    print_findings(found, as_json)


def tag(
    project: ProjectFolder,
    text: Annotated[str, typer.Argument(metavar="TEXT")],
    label: Annotated[str, typer.Argument(metavar="LABEL", help="An entity label, a boundary layer or a clause type.")],
    regex: IsRegex = False,
    task: TaskName = "entities",
    everywhere: Annotated[
        bool, typer.Option("--all", help="Also inside longer words, and over other decisions.")
    ] = False,
    preview: Annotated[bool, typer.Option("--preview", help="List the places and change nothing.")] = False,
    annotator: Annotator = None,
) -> None:
    """Mark every occurrence of a text, as one step to undo."""
    layer, value = _mark_named(label, task)
    if not text.strip():
        raise StudioError("TEXT is empty; give the words to mark")
    found = search.search(project, task, Query(text, regex, layer), None)
    chosen = [finding for finding in found if everywhere or not finding.is_uncertain]
    if preview:
        print_findings(chosen, as_json=False)
        return
    back_up(project)
    count = bulk.mark_all(project, f"Tag every {text}", chosen, layer, value, annotator or default_annotator())
    remark([f"Marked {count:,}; passed over {len(found) - count:,} that are decided, disputed or inside longer words."])


def accept(
    project: ProjectFolder,
    least: Annotated[float, typer.Option("--min-confidence", min=0, max=1)],
    task: TaskName = "entities",
    annotator: Annotator = None,
) -> None:
    """Accept every suggestion from a confidence up, as one step to undo."""
    back_up(project)
    with progress_bar("Accepting") as progress:
        train_first(project, task, progress.part(0, 0.5))
        arguments = (task, task_named(task).layers, least, None, annotator or default_annotator())
        count = bulk.accept_all(project, "Accept suggestions", *arguments, progress.part(0.5, 1))
    remark([f"Accepted {count:,} suggestions."])


def terms(
    project: ProjectFolder,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A term list in text, CSV or xlsx.")],
    label: Annotated[str, typer.Option(help="For the terms that the file gives no label.")] = "",
    encoding: Annotated[str | None, typer.Option(help="If it is not detected.")] = None,
) -> None:
    """Add a term list to a project, as features and suggestions for entities."""
    back_up(project)
    count = bulk.import_terms(project, f"Import {file.name}", file, label, ReadOptions(encoding=encoding))
    remark([f"Read {count:,} terms."])


def _mark_named(label: str, task: str) -> tuple[str, str]:
    layers = layers_of(task)
    if layers == (ENTITIES,):
        return ENTITIES, label
    choices = {layer: (layer, YES) for layer in layers if layer != FILLERS}
    for layer, values in ((CLAUSE, CLAUSE_TYPES), (FILLERS, FILLER_TYPES)):
        choices |= {value: (layer, value) for value in values if layer in layers}
    if label not in choices:
        raise StudioError(f"'{label}' is not a mark of the task '{task}'; choose one of {', '.join(choices)}")
    return choices[label]
