"""The queue against random words and whole sentences, and the check list against planted mistakes.

python -m benchmarks.review [queue] [check] [--validation]
"""

import random
import statistics
import sys
from collections.abc import Callable, Iterator

from benchmarks.harness import load, print_table
from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import ENTITIES, NO, Decision, Span, touches
from spokenstudio.corpus.editing import marking
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.task import TASK
from spokenstudio.review.checks import disputed_by_model
from spokenstudio.review.queue import most_worthwhile

SEEDS = (0, 1, 2)
SHARES = (0.05, 0.10, 0.15, 0.25)
FIRST_SENTENCES = 20  # Labelled in full before the queue has a model to ask.
ROUND = 0.0125  # The share of the words that is decided between two refills of the queue.


class Annotator:
    """Answers from the gold labels. Shown a word of an entity, it tags all of it, and every word of it counts."""

    def __init__(self, gold: list[Utterance]) -> None:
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
        model = EntityModel.draft([annotator.work], TASK.settings())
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


def f_score(training: list[Utterance], test: list[Utterance]) -> float:
    return EntityModel.train([training], TASK.settings()).evaluate([test])["f1"]


def curve(
    strategy: Callable[[Annotator, int], Iterator[None]], pool: list[Utterance], test: list[Utterance], seed: int
) -> Iterator[float]:
    annotator = Annotator(pool)
    steps = strategy(annotator, seed)
    for share in SHARES:
        # Stops a little short, so that the last answer cannot carry it past the share.
        while len(annotator.decided) < share * annotator.total - 100:
            next(steps)
        yield f_score(annotator.work, test)


def queue_rows(pool: list[Utterance], test: list[Utterance]) -> Iterator[list[object]]:
    full = f_score(pool, test)
    yield ["all words decided", *[""] * (len(SHARES) - 1), full, "100%"]
    for name, strategy in (
        ("queue", by_queue),
        ("random words", by_random_words),
        ("sentences in order", by_sentences),
    ):
        means = [
            statistics.mean(scores) for scores in zip(*(curve(strategy, pool, test, s) for s in SEEDS), strict=True)
        ]
        yield [name, *means, f"{means[-1] / full:.1%}"]


def check_rows(pool: list[Utterance]) -> Iterator[list[object]]:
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
            listed = {(f.row, f.start, f.end) for f in disputed_by_model(TASK, TASK.settings(), [spoilt])[:200]}
            counts.append(sum((index, mark.start, mark.end) in listed for index, mark in planted))
        yield [name, *counts]


def main() -> None:
    parts = [name for name in sys.argv[1:] if not name.startswith("-")] or ["queue", "check"]
    pool = load("gsd/half", "gsd/rest")
    if "queue" in parts:
        test = load("gsd/dev.bio.gz" if "--validation" in sys.argv else "gsd/test")
        print_table(["F by words decided", *(f"{share:.0%}" for share in SHARES), "Of full F"], queue_rows(pool, test))
    if "check" in parts:
        print_table(["Of 100 planted, in the first 200 rows", *(f"Seed {seed}" for seed in SEEDS)], check_rows(pool))


if __name__ == "__main__":
    main()
