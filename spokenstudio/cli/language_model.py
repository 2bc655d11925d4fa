"""Commands that make a recogniser's files from language models."""

from pathlib import Path
from typing import Annotated

import typer

from spokenstudio.atomic import check_destination
from spokenstudio.cli.arguments import AsJson, ModelFile, ProjectFolder, reads_files
from spokenstudio.cli.console import print_figures, progress_bar, remark
from spokenstudio.errors import StudioError, located
from spokenstudio.formats.source import ReadOptions
from spokenstudio.jobs.importing import ImportRequest, read_request
from spokenstudio.lm.task import ADAPTED_WEIGHT, THRESHOLD

_FITTED = "fit"


@reads_files
def arpa(
    model: ModelFile,
    out: Annotated[Path, typer.Argument(metavar="OUT", help="The ARPA file to write; .gz packs it.")],
    options: ReadOptions,
    dictionary: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write a Julius dictionary, or for English a word list.")
    ] = None,
    test: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Print the ARPA model's perplexity on this file.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Write the back-off model that is nearest to a language model."""
    from spokenstudio.corpus.consensus import settle
    from spokenstudio.jobs.language_model import read_language_model
    from spokenstudio.lm.exporting import export_nearest
    from spokenstudio.lm.perplexity import score, stream_of

    check_destination(out)
    check_destination(dictionary)
    loaded = read_language_model(model)
    stream = None
    if test:
        utterances, _, notes = read_request(ImportRequest((test,), options))
        remark(notes)
        with located(test):
            stream = stream_of([settle(utterance) for utterance in utterances], loaded.vocabulary)
    with progress_bar("Writing") as progress:
        nearest, exported = export_nearest(loaded, out, dictionary, progress)
    remark([f"Wrote {' and '.join(exported.paths)}.", *exported.notes])
    if stream:
        figures = score(nearest.probabilities, stream)._asdict()
        print_figures({**figures, "model_perplexity": score(loaded.mixture.probabilities, stream).perplexity}, as_json)


def adapt(
    project: ProjectFolder,
    collection: Annotated[Path, typer.Argument(metavar="COLLECTION", help="The articles, a document each.")],
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Where to write the models.")],
    base: Annotated[
        Path | None, typer.Option(help="The model to adapt, a text collection or ARPA; by default the project's.")
    ] = None,
    threshold: Annotated[float, typer.Option(help="Retrieve the articles with a higher cosine.")] = THRESHOLD,
    weight: Annotated[str, typer.Option(help=f"Of the articles' model, or `{_FITTED}`.")] = str(ADAPTED_WEIGHT),
    order: Annotated[int | None, typer.Option(help="The length of the longest n-gram.")] = None,
    suggested: Annotated[bool, typer.Option("--suggested", help="Also cut where the topic model would.")] = False,
) -> None:
    """Write a language model and a dictionary for each topic segment."""
    from spokenstudio.jobs.adaptation import export_adapted

    try:
        share = None if weight == _FITTED else float(weight)
    except ValueError:
        raise StudioError(f"--weight takes a number between 0 and 1, or {_FITTED}, not '{weight}'") from None
    options = {name: str(value) for name, value in (("base", base), ("order", order)) if value is not None}
    with progress_bar("Adapting") as progress:
        exported = export_adapted(project, folder, collection, threshold, None, share, suggested, options, progress)
    count = sum(path.endswith(".arpa") for path in exported.paths)
    remark([f"Wrote models for {count} segment(s) to {folder}.", *exported.notes])
