"""Topic segmentation. Run `python -m benchmarks.topics [plsa] [meetings] [folds] [japanese] [speed]`."""

import multiprocessing
import random
import re
import resource
import statistics
import sys
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import numpy as np

from benchmarks.harness import load, print_table, timed
from spokenstudio.corpus.decision import NO, TOPICS, YES, Decision
from spokenstudio.corpus.utterance import Passage, Utterance, by_document
from spokenstudio.topics.analysis import Trial
from spokenstudio.topics.counting import content_words, count_matrix, make_vocabulary
from spokenstudio.topics.evaluation import mean_scores, score
from spokenstudio.topics.model import TopicModel
from spokenstudio.topics.plsa import Plsa, fit_plsa
from spokenstudio.topics.task import LEARNED, TASK

GENRES = ("committee", "product", "academic")
FIGURES = ("pk", "windowdiff", "f1", "f1_within_2", "suggested", "decided")
HEADER = ("Pk", "WindowDiff", "F", "F within 2", "Found", "True")
FOLDS = 6
RUNS = 50
Row = list[object]


def documents(name: str) -> list[Passage]:
    return list(by_document(load(name)))


def unlabelled(passages: Sequence[Passage]) -> list[Passage]:
    return [[utterance.without_layers([TOPICS]) for utterance in passage] for passage in passages]


def with_few_starts(passages: Sequence[Passage], count: int) -> list[Passage]:
    """Some topic starts, chosen at random, and no other decision."""
    starts = [(u.document, u.id) for passage in passages for u in passage[1:] if u.positives(TOPICS)]
    kept = set(random.Random(0).sample(starts, count))
    return [[u.with_decisions(u.positives(TOPICS) if (u.document, u.id) in kept else ()) for u in p] for p in passages]


def trials(model: TopicModel, passages: Sequence[Passage]) -> list[Trial]:
    return [trial for passage in passages if (trial := model.analyse(passage).trial)]


def figures(found: Sequence[Trial], method: str | None) -> Row:
    """With no method, no boundary at all."""
    scores = [t.scores(method) if method else score(t.states, np.zeros(len(t.states), bool)) for t in found]
    means = mean_scores([each for each in scores if each])
    return [means[name] for name in FIGURES]


def meetings() -> None:
    def rows() -> Iterator[Row]:
        for genre in GENRES:
            train, val = documents(f"qmsum/{genre}.train"), documents(f"qmsum/{genre}.val")
            found = trials(TopicModel.train(train, TASK.settings()), val)
            yield from ([genre, method or "no boundary", *figures(found, method)] for method in (*TASK.methods, None))
            for count in (10, 0):
                found = trials(TopicModel.train(with_few_starts(train, count), TASK.settings()), val)
                yield [genre, f"learned from {count} starts", *figures(found, LEARNED)]

    print_table(("Meetings", "Method", *HEADER), rows())


def folds() -> None:
    def rows() -> Iterator[Row]:
        for genre in GENRES:
            train = documents(f"qmsum/{genre}.train")
            found = []
            for fold in range(FOLDS):
                others = [passage for number, passage in enumerate(train) if number % FOLDS != fold]
                found += trials(TopicModel.train(others, TASK.settings()), train[fold::FOLDS])
            yield from ([genre, method or "no boundary", *figures(found, method)] for method in (LEARNED, None))

    print_table(("Cross-validated", "Method", *HEADER), rows())


def sentences(articles: Sequence[Utterance]) -> list[Utterance]:
    """A sentence a turn, with a topic start at each article."""
    return [
        Utterance(sentence, language="ja", decisions=(Decision(TOPICS, 0, 0, NO if number else YES),))
        for article in articles
        for number, sentence in enumerate(re.findall("[^。]+。?", article.text))
    ]


def japanese() -> None:
    articles = load("wikinews/articles")
    # The settings were chosen on articles before these.
    others, held_out = articles[: -10 * RUNS], articles[-10 * RUNS :]
    random.Random(0).shuffle(held_out)
    runs = [sentences(held_out[first : first + 10]) for first in range(0, len(held_out), 10)]

    def rows() -> Iterator[Row]:
        found = trials(TopicModel.train([[article] for article in others], TASK.settings()), runs)
        yield from (
            ["an article", method or "no boundary", *figures(found, method)] for method in (*TASK.methods, None)
        )
        model = TopicModel.train(unlabelled([sentences([article]) for article in others]), TASK.settings())
        yield ["a sentence", LEARNED, *figures(trials(model, runs), LEARNED)]

    print_table(("A training line is", "Method", *HEADER), rows())


def _fit_250(target: float | None) -> Row:
    """PLSA; or, given its likelihood, NMF for as many iterations as it needs to reach that."""
    started = time.process_time()
    bags = [content_words(article) for article in load("wikinews/articles")]
    counts = count_matrix(bags, make_vocabulary(bags, 2))
    reading = time.process_time() - started
    if target is None:
        model, mixtures = fit_plsa(counts, 250)
        seconds = time.process_time() - started - reading
        likelihood = model.log_likelihood(counts, mixtures)
    else:
        from sklearn.decomposition import non_negative_factorization

        warnings.simplefilter("ignore")  # Each round of five iterations warns that it has not converged.
        options = {"n_components": 250, "solver": "mu", "beta_loss": "kullback-leibler", "max_iter": 5, "tol": 0}
        left = right = None
        likelihood, seconds = -np.inf, 0.0
        while likelihood < target and seconds < 300:
            began = time.process_time()
            init = "random" if left is None else "custom"
            left, right, _ = non_negative_factorization(counts, left, right, init=init, random_state=0, **options)
            seconds += time.process_time() - began
            mixtures = left * right.sum(axis=1)
            mixtures /= np.maximum(mixtures.sum(axis=1, keepdims=True), 1e-30)
            likelihood = Plsa(np.ascontiguousarray(right.T / right.sum(axis=1))).log_likelihood(counts, mixtures)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10)
    return [likelihood, f"{reading:.1f}", f"{seconds:.1f}", megabytes]


def plsa() -> None:
    def apart(target: object) -> Row:
        """In a process of its own, for its peak memory."""
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            return pool.submit(_fit_250, target).result()

    ours = apart(None)
    header = ("250 topics", "Log likelihood a word", "Reading, CPU s", "Fitting, CPU s", "Peak MB")
    print_table(header, [["PLSA", *ours], ["scikit-learn NMF, KL loss", *apart(ours[0])]])


def speed() -> None:
    def median(work: Callable[[], object]) -> str:
        return f"{statistics.median(timed(work)[1] for _ in range(21)) * 1000:.2f}"

    def once(work: Callable[[], object]) -> str:
        return f"{timed(work)[1] * 1000:.0f}"

    train = documents("qmsum/product.train")
    turns = [replace(utterance, document="all") for passage in train for utterance in passage]
    model = TopicModel.train(unlabelled(train), TASK.settings(None, {"topics": 250}))

    def rows() -> Iterator[Row]:
        for size in (2000, 8000, 32000):
            yield [f"Analyse {size:,} turns", once(lambda size=size: model.analyse(turns[-size:]))]
        analysis = model.analyse(turns[:2000])
        for method in TASK.methods:
            yield [f"Cut 2,000 turns by `{method}`", median(lambda method=method: analysis.segment(method, 0.3))]
        yield ["Key words of 2,000 turns", median(lambda: analysis.key_words(0, len(analysis.turns) - 1))]
        yield [f"Update on a meeting of {len(train[1])} turns", median(lambda: model.update([train[1]], []))]
        yield ["Suggest for it again", median(lambda: model.suggest(unlabelled([train[1]])))]

    print_table(("With 250 topics", "ms"), rows())


if __name__ == "__main__":
    # plsa comes first, since a new process inherits the peak memory of this one.
    parts = {part.__name__: part for part in (plsa, meetings, folds, japanese, speed)}
    for name in sys.argv[1:] or parts:
        parts[name]()
