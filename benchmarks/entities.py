"""Entities from partial annotation, and from confusion networks.

python -m benchmarks.entities [partial] [paper-features] [networks] [network-settings] [--encoder NAME] [--validation]
"""

import time
from collections.abc import Iterator
from dataclasses import replace

from seqeval.metrics import f1_score

from benchmarks.first_tags import shown
from benchmarks.harness import entity_arguments, load, print_table
from spokenstudio.corpus.editing.marking import adopt_suggestions
from spokenstudio.corpus.editing.merging import merge
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.evaluation import evaluate_heard
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.task import TASK
from spokenstudio.jobs.predicting import predict
from spokenstudio.learning.scoring import overall

METHODS = ("crf", "lr", "lr-dp", "lr-crf")
CORPORA = {
    "lone": ["lone"],
    "half": ["half"],
    "half + part": ["half", "part"],
    "half + rest": ["half", "rest"],
    "all 7,050": ["train.bio.gz"],
}


def checked_f(model: EntityModel, test: list[Utterance]) -> float:
    """Our exact-span F, which must be seqeval's too."""
    ours = model.evaluate([test])["f1"]
    predicted = predict(model, [utterance.without_layers(TASK.layers) for utterance in test])
    theirs = f1_score([character_tags(u) for u in test], [character_tags(adopt_suggestions(u)) for u in predicted])
    assert abs(ours - theirs) < 1e-9, (ours, theirs)
    return ours


def character_tags(utterance: Utterance) -> list[str]:
    tags = ["O"] * len(utterance.text)
    for mark in utterance.positives("entities"):
        tags[mark.start : mark.end] = [f"B-{mark.value}", *[f"I-{mark.value}"] * (mark.end - mark.start - 1)]
    return tags


def partial_rows(options: dict[str, str], test: list[Utterance]) -> Iterator[list[object]]:
    """No label has a kind. The last three columns are for the default method, which is trained last."""
    for name, files in CORPORA.items():
        training, scores = load(*(f"gsd/{file}" for file in files)), []
        for method in METHODS:
            started = time.process_time()
            model = EntityModel.train([training], TASK.settings(method, options))
            seconds = time.process_time() - started
            scores.append(checked_f(model, test))
        judged = shown(model, test)
        confidences = [outcome.confidence for outcome in judged if outcome.confidence is not None]
        yield [name, *scores, overall(judged)["precision"], sum(confidences) / len(confidences), f"{seconds:.1f} s"]


def paired(split: str) -> list[Utterance]:
    """A reference that no recogniser's output answers counts as heard to be empty."""
    heard = {(u.document, u.id): u for u in load(f"earnings/{split}.asr")}
    return [
        merge(u, heard[u.document, u.id]).utterance if (u.document, u.id) in heard else replace(u, original="")
        for u in load(f"earnings/{split}")
    ]


def network_rows(choices: list[dict[str, str]]) -> Iterator[list[object]]:
    training, test = paired("train"), paired("test")
    for options in choices:
        settings = replace(TASK.settings(None, options), numeric_labels=("MONEY",), kinds={"MONEY": "money"})
        model = EntityModel.train([training], settings)
        first, network = (evaluate_heard(model, test, first_only) for first_only in (True, False))
        chosen = [settings.options[name] for name in ("train-on", "classes")]
        yield [*chosen, first["character_f1"], network["character_f1"], network["word_f1"], network["f1"]]


def main() -> None:
    arguments = entity_arguments(["partial", "paper-features", "networks", "network-settings"])
    encoder = {"encoder": arguments.encoder}
    test = load("gsd/dev.bio.gz" if arguments.validation else "gsd/test")
    for part, features in (("partial", "rich"), ("paper-features", "paper")):
        if part in arguments.parts:
            header = [f"Trained on, {features} features", *METHODS, "Precision", "Mean confidence", "Training"]
            print_table(header, partial_rows({"features": features, **encoder}, test))
    choices = [encoder] if "networks" in arguments.parts else []
    if "network-settings" in arguments.parts:
        sources = ("transcript", "first", "network", "both")
        choices += [{"train-on": own, "classes": classes, **encoder} for own in sources for classes in ("off", "on")]
    if choices:
        figures = ["Character F, first hypothesis", "Character F, network", "Word F, network", "Span F, network"]
        print_table(["Trained on", "Classes", *figures], network_rows(choices))


if __name__ == "__main__":
    main()
