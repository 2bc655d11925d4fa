"""Commands that review a project."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from spokenstudio.cli.arguments import AsJson, Limit, ProjectFolder, TaskName
from spokenstudio.cli.console import print_figures, print_json, progress_bar, remark
from spokenstudio.cli.findings import print_findings, record_of
from spokenstudio.cli.preparing import layers_of, train_first
from spokenstudio.corpus.decision import LAYERS
from spokenstudio.review.findings import Score


def next_(project: ProjectFolder, task: TaskName = "entities", limit: Limit = 20, as_json: AsJson = False) -> None:
    """List the words, spans or gaps most worth a decision."""
    from spokenstudio.jobs import review
    from spokenstudio.jobs.live import live_model

    with progress_bar("Ranking") as progress:
        train_first(project, task, progress.part(0, 0.7))
        live_model(project, task).is_lazy = False
        found = review.next_to_do(project, task, limit, progress=progress.part(0.7, 1))
    print_findings(found, as_json)


def check(project: ProjectFolder, task: TaskName = "entities", limit: Limit = 200, as_json: AsJson = False) -> None:
    """List decisions that a model disputes, strings labelled in different ways, and flagged utterances."""
    from spokenstudio.jobs import review

    layers_of(task)
    with progress_bar("Checking") as progress:
        lists = {
            kind: review.check(project, task, kind, progress)[:limit]
            for kind in ("disputed", "inconsistent", "flagged")
        }
    if as_json:
        print_json({kind: list(map(record_of, found)) for kind, found in lists.items()})
        return
    for kind, found in lists.items():
        print(f"{kind.capitalize()}:")
        print_findings(found, as_json=False)


def report(
    project: ProjectFolder,
    task: TaskName = "entities",
    html: Annotated[Path | None, typer.Option(metavar="OUT", help="Also write one HTML page.")] = None,
    full: Annotated[bool, typer.Option("--full", help="Add the learning curve and every method.")] = False,
    as_json: AsJson = False,
) -> None:
    """Score a task on the documents set aside, or else by cross-validation."""
    from spokenstudio.jobs import review

    layers_of(task)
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
        print_json([record_of(conflict.finding) | {"sides": said} for conflict, said in zip(found, sides, strict=True)])
        return
    remarks = (
        "; ".join(f"{name}: {', '.join(str(m[2]) for m in marks) or 'nothing'}" for name, marks in said.items())
        for said in sides
    )
    print_findings([c.finding._replace(remark=text) for c, text in zip(found, remarks, strict=True)], as_json=False)


def _by_name(scores: Sequence[Score]) -> dict[str, dict[str, Any]]:
    """Scores by label or layer. A label that has its layer's name is renamed, so as not to hide the total."""
    names = (f"{s.value} (label)" if s.value == s.layer else s.value or s.layer for s in scores)
    return {n: dict(zip(Score._fields[2:], s[2:], strict=True)) for n, s in zip(names, scores, strict=True)}
