"""The queue against random words and whole sentences, and the check list against planted mistakes.

python -m benchmarks.review [queue] [baselines] [check] [--encoder NAME] [--validation] [--up-to 0.10]
"""

import argparse
import random
import statistics
from collections.abc import Callable, Iterator

from benchmarks.harness import entity_arguments, load, print_table
from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import ENTITIES, NO, Decision, Span, touches
from spokenstudio.corpus.editing import marking
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.task import TASK
from spokenstudio.learning.task import Settings
from spokenstudio.review.checks import disputed_by_model
from spokenstudio.review.queue import most_worthwhile

SEEDS = (0, 1, 2)
SHARES = (0.05, 0.10, 0.15, 0.25)
FIRST_SENTENCES = 20  # Labelled in full before the queue has a model to ask.
ROUND = 0.0125  # The share of the words that is decided between two refills of the queue.


class Annotator:
    """Answers from the gold labels. Shown a word of an entity, it tags all of it, and every word of it counts."""

    def __init__(self, gold: list[Utterance], settings: Settings) -> None:
        self.settings = settings
        self.gold = gold
        self.work = [utterance.without_layers([ENTITIES]) for utterance in gold]
        self.words = [word_spans(utterance) for utterance in gold]
        self.total = sum(map(len, self.words))
        self.decided: set[tuple[int, int]] = set()

    def answer(self, index: int, span: Span) -> None:
        words = self.words[index]
        for at in covering(words, *span):
            entity = next((mark for mark in self.gold[index].positives(ENTITIES) if touches(mark, *words[at])), None)
            decision = entity or Decision(ENTITIES, *words[at], NO)
            self.work[index] = marking.mark(self.work[index], decision)
            self.decided.update((index, word) for word in covering(words, decision.start, decision.end))

    def complete(self, index: int) -> None:
        self.work[index] = self.gold[index]
        self.decided.update((index, at) for at in range(len(self.words[index])))


def by_queue(annotator: Annotator, seed: int) -> Iterator[None]:
    for index in random.Random(seed).sample(range(len(annotator.gold)), FIRST_SENTENCES):
        yield annotator.complete(index)
    while True:
        model = EntityModel.draft([annotator.work], annotator.settings)
        goal = len(annotator.decided) + min(ROUND * annotator.total, len(annotator.decided) / 2)
        for item in most_worthwhile(model, [annotator.work], round(ROUND * annotator.total)):
            if len(annotator.decided) < goal:
                yield annotator.answer(item.row, (item.start, item.end))


def by_random_words(annotator: Annotator, seed: int) -> Iterator[None]:
    places = [(index, word) for index, words in enumerate(annotator.words) for word in words]
    for index, word in random.Random(seed).sample(places, len(places)):
        yield annotator.answer(index, word)


def by_sentences(annotator: Annotator, seed: int) -> Iterator[None]:
    count = len(annotator.gold)
    for index in range(count):
        yield annotator.complete((index + seed * count // len(SEEDS)) % count)


Strategy = Callable[[Annotator, int], Iterator[None]]


def f_score(training: list[Utterance], test: list[Utterance], settings: Settings) -> float:
    return EntityModel.train([training], settings).evaluate([test])["f1"]


def curve(
    strategy: Strategy, annotator: Annotator, test: list[Utterance], shares: list[float], seed: int
) -> Iterator[float]:
    steps = strategy(annotator, seed)
    for share in shares:
        # Stops a little short, so that the last answer cannot carry it past the share.
        while len(annotator.decided) < share * annotator.total - 100:
            next(steps)
        yield f_score(annotator.work, test, annotator.settings)


def queue_rows(
    strategies: dict[str, Strategy],
    pool: list[Utterance],
    test: list[Utterance],
    shares: list[float],
    settings: Settings,
) -> Iterator[list[object]]:
    for name, strategy in strategies.items():
        curves = [list(curve(strategy, Annotator(pool, settings), test, shares, seed)) for seed in SEEDS]
        yield [name, *map(statistics.mean, zip(*curves, strict=True))]


def check_rows(pool: list[Utterance], settings: Settings) -> Iterator[list[object]]:
    entities = [(index, mark) for index, utterance in enumerate(pool) for mark in utterance.positives(ENTITIES)]
    labels = [mark.value for _, mark in entities]
    for name, choices in (("any other label", sorted(set(labels))), ("another label, by frequency", labels)):
        counts = []
        for seed in SEEDS:
            chance, spoilt = random.Random(seed), list(pool)
            planted = chance.sample(entities, 100)
            for index, mark in planted:
                wrong = chance.choice([label for label in choices if label != mark.value])
                spoilt[index] = marking.mark(spoilt[index], mark._replace(value=wrong))
            listed = {(f.row, f.start, f.end) for f in disputed_by_model(TASK, settings, [spoilt])[:200]}
            counts.append(sum((index, mark.start, mark.end) in listed for index, mark in planted))
        yield [name, *counts]


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--up-to", type=float, default=1, help="the largest share of the words to decide")
    arguments = entity_arguments(["queue", "baselines", "check"], parser)
    pool, settings = load("gsd/half", "gsd/rest"), TASK.settings(None, {"encoder": arguments.encoder})
    strategies: dict[str, Strategy] = {"queue": by_queue} if "queue" in arguments.parts else {}
    if "baselines" in arguments.parts:
        strategies |= {"random words": by_random_words, "sentences in order": by_sentences}
    if strategies:
        test = load("gsd/dev.bio.gz" if arguments.validation else "gsd/test")
        shares = [share for share in SHARES if share <= arguments.up_to]
        header = ["F by words decided", *(f"{share:.0%}" for share in shares)]
        print_table(header, queue_rows(strategies, pool, test, shares, settings))
    if "check" in arguments.parts:
        header = ["Of 100 planted, in the first 200 rows", *(f"Seed {seed}" for seed in SEEDS)]
        print_table(header, check_rows(pool, settings))


if __name__ == "__main__":
    main()
