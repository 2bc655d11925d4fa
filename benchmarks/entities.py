"""Entities from partial annotation, and from confusion networks.

python -m benchmarks.entities [partial] [paper-features] [networks]
"""

import sys
from collections.abc import Iterator
from dataclasses import replace

from seqeval.metrics import f1_score

from benchmarks.harness import load, print_table
from spokenstudio.corpus.editing.marking import adopt_suggestions
from spokenstudio.corpus.editing.merging import merge
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.evaluation import evaluate_heard
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.task import TASK
from spokenstudio.jobs.predicting import predict

METHODS = ("crf", "lr", "lr-dp", "lr-crf")
CORPORA = {"half": ["half"], "half + part": ["half", "part"], "half + rest": ["half", "rest"], "lone": ["lone"]}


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


def partial_rows(features: str) -> Iterator[list[object]]:
    test = load("gsd/test")
    for name, files in CORPORA.items():
        training = load(*(f"gsd/{file}" for file in files))
        models = (EntityModel.train([training], TASK.settings(method, {"features": features})) for method in METHODS)
        yield [name, *(checked_f(model, test) for model in models)]


def paired(split: str) -> list[Utterance]:
    """A reference that no recogniser's output answers counts as heard to be empty."""
    heard = {(u.document, u.id): u for u in load(f"earnings/{split}.asr")}
    return [
        merge(u, heard[u.document, u.id]).utterance if (u.document, u.id) in heard else replace(u, original="")
        for u in load(f"earnings/{split}")
    ]


def network_rows() -> Iterator[list[object]]:
    training, test = paired("train"), paired("test")
    for source in ("transcript", "first", "network", "both"):
        for classes in ("off", "on"):
            settings = replace(TASK.settings(None, {"train-on": source, "classes": classes}), numeric_labels=("MONEY",))
            model = EntityModel.train([training], settings)
            first, network = (evaluate_heard(model, test, first_only) for first_only in (True, False))
            yield [source, classes, first["character_f1"], network["character_f1"], network["word_f1"], network["f1"]]


def main() -> None:
    parts = sys.argv[1:] or ["partial", "paper-features", "networks"]
    for part, features in (("partial", "rich"), ("paper-features", "paper")):
        if part in parts:
            print_table([f"Trained on, {features} features", *METHODS], partial_rows(features))
    if "networks" in parts:
        figures = ["Character F, first hypothesis", "Character F, network", "Word F, network", "Span F, network"]
        print_table(["Trained on", "Classes", *figures], network_rows())


if __name__ == "__main__":
    main()
