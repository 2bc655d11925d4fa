"""Commands that review a project."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from spokenstudio.cli.arguments import AsJson, ProjectFolder, TaskName
from spokenstudio.cli.console import print_figures, print_json, print_table, progress_bar, remark
from spokenstudio.corpus.decision import CLAUSE, CLAUSE_TYPES, ENTITIES, FILLER_TYPES, FILLERS, LAYERS, NO, YES
from spokenstudio.errors import StudioError
from spokenstudio.formats.source import ReadOptions
from spokenstudio.jobs import bulk, search
from spokenstudio.jobs.upkeep import back_up
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.progress import Progress
from spokenstudio.project.importing import default_annotator
from spokenstudio.review.findings import Finding, Query, Score
from spokenstudio.tasks import task_named

Limit = Annotated[int, typer.Option(min=1, help="The most rows to show.")]
Annotator = Annotated[str | None, typer.Option(help="Whose decisions these are; by default your user name.")]
IsRegex = Annotated[bool, typer.Option("--regex", help="TEXT is a regular expression.")]


def next_(project: ProjectFolder, task: TaskName = "entities", limit: Limit = 20, as_json: AsJson = False) -> None:
    """List the words, spans or gaps most worth a decision."""
    from spokenstudio.jobs import review

    with progress_bar("Ranking") as progress:
        _train(project, task, progress.part(0, 0.7))
        found = review.next_to_do(project, task, limit, progress.part(0.7, 1))
    _print_findings(found, as_json)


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
    losing: Annotated[bool, typer.Option("--losing", help="Also search the words that lost in networks.")] = False,
    limit: Limit = 100,
    as_json: AsJson = False,
) -> None:
    """Find text, decisions or suggestions, each in its context."""
    if state not in ("", "decided", "suggested", "unknown"):
        raise StudioError(f"--state is decided, suggested or unknown, not '{state}'")
    layer, value = (None, None) if label is None else _mark_named(label, task)
    query = Query(text, regex, layer, value, speaker, state, least, most, losing)
    with progress_bar("Searching") as progress:
        if query.needs_model:
            with suppress(NothingToLearn):
                _train(project, task, progress)
        found = search.search(project, task, query, limit)
    _print_findings(found, as_json)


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
    chosen = [finding for finding in found if everywhere or not finding.is_doubtful]
    if preview:
        _print_findings(chosen, as_json=False)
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
        _train(project, task, progress.part(0, 0.5))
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


def check(project: ProjectFolder, task: TaskName = "entities", limit: Limit = 200, as_json: AsJson = False) -> None:
    """List decisions that a model disputes, strings labelled in different ways, and flagged utterances."""
    from spokenstudio.jobs import review

    _layers(task)
    with progress_bar("Checking") as progress:
        lists = {
            kind: review.check(project, task, kind, progress)[:limit]
            for kind in ("disputed", "inconsistent", "flagged")
        }
    if as_json:
        print_json({kind: list(map(_record, found)) for kind, found in lists.items()})
        return
    for kind, found in lists.items():
        print(f"{kind.capitalize()}:")
        _print_findings(found, as_json=False)


def report(
    project: ProjectFolder,
    task: TaskName = "entities",
    html: Annotated[Path | None, typer.Option(metavar="OUT", help="Also write one HTML page.")] = None,
    full: Annotated[bool, typer.Option("--full", help="Add the learning curve and every method.")] = False,
    as_json: AsJson = False,
) -> None:
    """Score a task on the documents set aside, or else by cross-validation."""
    from spokenstudio.jobs import review

    _layers(task)
    with progress_bar("Evaluating") as progress:
        evaluation = review.evaluate(project, task, progress.part(0, 0.2 if full else 1))
        curve = review.learning_curve(project, task, progress.part(0.2, 0.5)) if full else []
        methods = review.compare_methods(project, task, progress.part(0.5, 1)) if full else {}
    if html:
        review.write_report(html, project.resolve().name, evaluation, curve, methods)
    if not evaluation.is_meaningful:
        remark(["Too little is complete for these figures to mean much."])
    figures = {
        name: getattr(evaluation, name)
        for name in ("task", "method", "scheme", "utterances", "complete", "is_meaningful")
    }
    figures["scores"] = _by_name(evaluation.scores)
    figures |= {"recognised": evaluation.recognised} if evaluation.recognised else {}
    if full:
        points = ((f"{point.decisions} decisions", point.scores) for point in curve)
        for key, runs in (("curve", points), ("methods", methods.items())):
            figures[key] = {f"{run} {name}": row for run, scores in runs for name, row in _by_name(scores).items()}
    print_figures(figures, as_json)


def errors(project: ProjectFolder, as_json: AsJson = False) -> None:
    """Count the recogniser's word and character errors, where networks have a reference."""
    from spokenstudio.jobs import review

    print_figures(review.count_errors(project), as_json)


def agreement(project: ProjectFolder, as_json: AsJson = False) -> None:
    """Measure how far annotators agree, where both of a pair have decided."""
    from spokenstudio.jobs import review

    figures, open_conflicts = review.team(project, LAYERS)
    print_figures(figures, as_json)
    remark(
        [f"{len(open_conflicts):,} conflicts are open; `spokenstudio conflicts` lists them."] if open_conflicts else []
    )


def conflicts(project: ProjectFolder, as_json: AsJson = False) -> None:
    """List the places where annotators disagree. They count as unknown until the window resolves them."""
    from spokenstudio.jobs import review

    _, found = review.team(project, LAYERS)
    sides = [
        {side.annotator: [list(mark[1:4]) for mark in side.marks] for side in conflict.sides} for conflict in found
    ]
    if as_json:
        print_json([_record(conflict.place) | {"sides": said} for conflict, said in zip(found, sides, strict=True)])
        return
    remarks = (
        "; ".join(f"{name}: {', '.join(str(m[2]) for m in marks) or 'nothing'}" for name, marks in said.items())
        for said in sides
    )
    _print_findings([c.place._replace(remark=text) for c, text in zip(found, remarks, strict=True)], as_json=False)


def _train(project: Path, task: str, progress: Progress) -> None:
    from spokenstudio.jobs.training import train_and_keep

    _layers(task)
    train_and_keep(project, task, progress)


def _layers(task: str) -> tuple[str, ...]:
    if not (layers := task_named(task).layers):
        raise StudioError(f"the task '{task}' has no marks to review; `spokenstudio evaluate` scores its models")
    return layers


def _mark_named(label: str, task: str) -> tuple[str, str]:
    layers = _layers(task)
    if layers == (ENTITIES,):
        return ENTITIES, label
    choices = {layer: (layer, YES) for layer in layers if layer != FILLERS}
    for layer, values in ((CLAUSE, CLAUSE_TYPES), (FILLERS, FILLER_TYPES)):
        choices |= {value: (layer, value) for value in values if layer in layers}
    if label not in choices:
        raise StudioError(f"'{label}' is not a mark of the task '{task}'; choose one of {', '.join(choices)}")
    return choices[label]


def _by_name(scores: Sequence[Score]) -> dict[str, dict[str, Any]]:
    """A label that has its layer's name must not take the place of the total."""
    names = (f"{s.value} (label)" if s.value == s.layer else s.value or s.layer for s in scores)
    return {n: dict(zip(Score._fields[2:], s[2:], strict=True)) for n, s in zip(names, scores, strict=True)}


def _record(finding: Finding) -> dict[str, Any]:
    return {name: value for name, value in finding._asdict().items() if name not in ("row", "is_doubtful")}


def _print_findings(found: Sequence[Finding], as_json: bool) -> None:
    def named(layer: str, value: str | None) -> str:
        return "" if value is None else f"no {layer}" if value == NO else layer if value == YES else value

    if as_json:
        print_json(list(map(_record, found)))
    elif not found:
        print("Nothing found.")
    else:
        print_table(
            ("Document", "Id", "Context", "Decided", "Suggested", "Confidence", ""),
            (
                (
                    f.document,
                    f.id,
                    f"{f.before}⟦{f.text}⟧{f.after}",
                    named(f.layer, f.value),
                    named(f.layer, f.suggested),
                    f.confidence,
                    f.remark,
                )
                for f in found
            ),
        )
