"""What the window shows after the first few tags, and before any.

python -m benchmarks.first_tags [few] [none] [others] [--encoder NAME] [--validation]
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace

from benchmarks.harness import entity_arguments, load, print_table
from spokenstudio.bundled import SAMPLES
from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.label_kinds import kinds_by_name
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.task import TASK
from spokenstudio.formats.reading import read_file
from spokenstudio.learning.passages import hidden
from spokenstudio.learning.scoring import Outcome, by_value, outcomes, overall
from spokenstudio.learning.task import Settings

SIZES = (1, 5, 20, 50)
DRAWS = 10
COLUMNS = ("Tags", "Shown", "Precision", "Mean confidence", "Recall")


def labels_in(utterances: Sequence[Utterance]) -> list[str]:
    return sorted({mark.value for utterance in utterances for mark in utterance.positives(ENTITIES)})


def shown(model: EntityModel, test: list[Utterance]) -> list[Outcome]:
    results = model.suggest_in_batches(hidden([test], [ENTITIES]))
    kept = ([s for s in found if s.confidence >= model.least_confidence] for _, found in results)
    return [outcome for pair in zip(test, kept, strict=True) for outcome in outcomes(*pair, ENTITIES)]


def size_rows(
    lone: list[Utterance], test: list[Utterance], settings: Settings, with_kinds: bool, draws: int = DRAWS
) -> Iterator[list[object]]:
    """`lone` has one tag an utterance. Only the labels that were drawn exist, perhaps with kinds by name."""
    for size in (size for size in SIZES if size <= len(lone)):
        judged = []
        for seed in range(draws):
            training = random.Random(seed).sample(lone, size)
            kinds = kinds_by_name(labels_in(training)) if with_kinds else {}
            judged += shown(EntityModel.train([training], replace(settings, kinds=kinds)), test)
        confidences = [outcome.confidence for outcome in judged if outcome.confidence is not None]
        figures, mean = overall(judged), sum(confidences) / max(len(confidences), 1)
        yield [size, round(len(confidences) / draws), figures["precision"], mean, figures["recall"]]


def kind_rows(test: list[Utterance], settings: Settings) -> Iterator[list[object]]:
    kinds = kinds_by_name(labels_in(test))
    of_kinds = [u.with_decisions(d for d in u.decisions if not d.value or d.value in kinds) for u in test]
    judged = shown(EntityModel.train([[]], replace(settings, kinds=kinds)), of_kinds)
    for name, figures in {**by_value(judged), "All of these": overall(judged)}.items():
        yield [name, figures["decided"], figures["precision"], figures["recall"], figures["f1"]]


def one_tag_each(utterances: list[Utterance]) -> list[Utterance]:
    chance = random.Random(0)
    return [u.with_decisions([chance.choice(tags)]) for u in utterances if (tags := u.positives(ENTITIES))]


def other_corpora() -> Iterator[tuple[str, list[Utterance], list[Utterance]]]:
    calls = load("earnings/train")
    documents = sorted({utterance.document for utterance in calls})
    training, test = ([u for u in calls if u.document in documents[first::4]] for first in (2, 3))
    yield "earnings/train", one_tag_each(training), test[::3]
    for name in ("recipes", "call-centre"):
        read = (u for path in sorted((SAMPLES / name).glob("*.jsonl")) for u in read_file(path).utterances)
        complete = [utterance for utterance in read if utterance.is_complete(ENTITIES)]
        yield f"the sample {name}", one_tag_each(complete[::2]), complete[1::2]


def main() -> None:
    arguments = entity_arguments(["few", "none", "others"])
    settings = TASK.settings(None, {"encoder": arguments.encoder})
    test = load("gsd/dev.bio.gz" if arguments.validation else "gsd/test")
    if "few" in arguments.parts:
        for title, with_kinds in (("no kinds", False), ("kinds by name", True)):
            rows = size_rows(load("gsd/lone"), test, settings, with_kinds)
            print_table([f"gsd/lone, {title}", *COLUMNS], (["", *row] for row in rows))
    if "none" in arguments.parts:
        print_table(["No tag at all", "Entities", "Precision", "Recall", "F"], kind_rows(test, settings))
    if "others" in arguments.parts:
        rows = ([name, *row] for name, *data in other_corpora() for row in size_rows(*data, settings, True, draws=5))
        print_table(["Kinds by name", *COLUMNS], rows)


if __name__ == "__main__":
    main()
